import { lazyPackage } from '../../lazy.js'
import type { Value } from '../../types/model.js'
import { Random } from './random.js'

export const fastCheck = lazyPackage<typeof import('fast-check')>('fast-check')

/** Tries a simpler value. It answers true when the property still fails, and that value is then the one in use. */
export type Accept<T = Value> = (simpler: T) => Promise<boolean>

/** The values that a column may hold. */
export interface Source {
  /** The values most likely to break something, the likeliest first. */
  readonly edges: readonly Value[]
  /** The largest and the smallest, where sums of them can overflow. */
  readonly extremes?: readonly Value[]
  /** Every value, if they can be counted. */
  readonly all?: { size: number; at(index: number): Value }
  /** True only for a value that the column allows. What Faker or a generator allows cannot be known. */
  has?(value: NonNullable<Value>): boolean
  draw(random: Random): Value
  /** A value of the kind that rules turn on, such as 100 or the first of a month. */
  round?(random: Random): Value
  /** Offers simpler values, the simplest first, all of which this source could have given. */
  shrink(value: NonNullable<Value>, accept: Accept): Promise<void>
}

/** A null stays only where the failure needs it, so any value counts as simpler. */
export async function shrinkValue(source: Source, value: Value, accept: Accept): Promise<void> {
  if (value !== null) return source.shrink(value, accept)
  const other = source.draw(new Random())
  if (other !== null) await firstAccepted([await simplest(source, other), other], accept)
}

export async function simplest(source: Source, value: NonNullable<Value>): Promise<Value> {
  let first: Value | undefined
  await source.shrink(value, (simpler) => {
    first ??= simpler
    return Promise.resolve(false)
  })
  return first ?? value
}

export async function firstAccepted<T>(candidates: Iterable<T>, accept: Accept<T>): Promise<T | undefined> {
  for (const candidate of candidates) if (await accept(candidate)) return candidate
  return undefined
}

/** The items of a list, simplest first, that come before `value`. */
export function before<T>(ranked: readonly T[], value: T): readonly T[] {
  const rank = ranked.findIndex((each) => Object.is(each, value))
  return rank === -1 ? ranked : ranked.slice(0, rank)
}

/** Follows fast-check's shrinking of a value as far as it is accepted, and gives the value it ends on. */
export async function shrinkWith<T>(
  arbitrary: import('fast-check').Arbitrary<T>,
  start: { value: T; context?: unknown },
  accept: Accept<T>,
): Promise<{ value: T; context?: unknown }> {
  const next = await firstAccepted(arbitrary.shrink(start.value, start.context), ({ value }) => accept(value))
  return next ? shrinkWith(arbitrary, next, accept) : start
}

/** Offers ever shorter stretches of a list to be cut out. `length` is asked for anew, since each cut changes it. */
export async function cutStretches(
  length: () => number,
  cut: (start: number, count: number) => Promise<boolean>,
): Promise<void> {
  for (let count = length(); count >= 1; count = Math.floor(count / 2)) {
    for (let end = length(); end >= count; end = Math.min(end - count, length())) await cut(end - count, count)
  }
}

/** Makes a list shorter, and then each of its items simpler. */
export async function shrinkList<T>(
  items: readonly T[],
  accept: Accept<T[]>,
  shrinkItem: (item: T, accept: Accept<T>, index: number) => Promise<unknown>,
): Promise<void> {
  const offer = async (simpler: T[]) => {
    const isAccepted = await accept(simpler)
    if (isAccepted) items = simpler
    return isAccepted
  }
  const cut = (start: number, count: number) => offer(items.toSpliced(start, count))
  await cutStretches(() => items.length, cut)
  for (let i = 0; i < items.length; i++) await shrinkItem(items[i]!, (item) => offer(items.with(i, item)), i)
}
