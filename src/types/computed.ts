import { messageOf, SpecError } from '../errors.js'
import { quote } from '../text/words.js'

/** What a computed cell may come to. */
export type CellValue = string | number | bigint | boolean | Date | null

type Compute = (...groups: string[]) => CellValue

const definitions: { written: RegExp; whole: RegExp; compute: Compute }[] = []
let isAssumed: ((cell: string) => boolean) | undefined

/**
 * Defines a computed cell. In a table, a cell that `pattern` matches as a whole, and that is not in quotes, stands for
 * what `compute` returns for the pattern's groups.
 */
export function defineCell(pattern: RegExp, compute: Compute): void {
  if (!(pattern instanceof RegExp) || typeof compute !== 'function') {
    const example = String.raw`defineCell(/^upper\((.*)\)$/, (text) => text.toUpperCase())`
    throw new SpecError(`defineCell() takes a regular expression and a function, as in: ${example}`)
  }
  // With g or y, a pattern would go on from its last match.
  const whole = new RegExp(`^(?:${pattern.source})$`, pattern.flags.replace(/[gym]/g, ''))
  definitions.push({ written: pattern, whole, compute })
}

export function cellPatterns(): RegExp[] {
  return definitions.map(({ whole }) => whole)
}

export function isComputed(text: string): boolean {
  return definitions.some(({ whole }) => whole.test(text))
}

/** For a reader that calls no function of the support code: during `work`, the cells that it may compute are null. */
export function assumingComputed<T>(mayCompute: (cell: string) => boolean, work: () => T): T {
  isAssumed = mayCompute
  try {
    return work()
  } finally {
    isAssumed = undefined
  }
}

/** What a text comes to, or undefined if no pattern matches it. */
export function computeValue(text: string): CellValue | undefined {
  if (isAssumed?.(text)) return null
  if (!isComputed(text)) return undefined
  const [first, second] = definitions.filter(({ whole }) => whole.test(text))
  const { written, whole, compute } = first!
  if (second) {
    const both = `${String(written)} and ${String(second.written)}`
    throw new SpecError(`${quote(text)} matches two patterns of defineCell(), ${both}. Narrow one of them.`)
  }
  const opening = `${quote(text)} cannot be computed: the function of defineCell(${String(written)})`
  let value: unknown
  try {
    value = compute(...whole.exec(text)!.slice(1))
  } catch (error) {
    throw new SpecError(`${opening} failed with: ${messageOf(error)}`)
  }
  if (isCellValue(value)) return value
  // Unheard, its rejection would end the whole run.
  if (value instanceof Promise) value.catch(() => undefined)
  throw new SpecError(`${opening} returned ${describe(value)}. Return a string, number, bigint, boolean, Date or null.`)
}

function isCellValue(value: unknown): value is CellValue {
  if (value instanceof Date) return !Number.isNaN(value.getTime())
  return value === null || ['string', 'number', 'bigint', 'boolean'].includes(typeof value)
}

function describe(value: unknown): string {
  if (value instanceof Promise) return 'a promise (it cannot be async)'
  if (value instanceof Date) return 'a Date that is not valid'
  if (Array.isArray(value)) return 'an array'
  return value === undefined ? 'nothing' : typeof value === 'object' ? 'an object' : `a ${typeof value}`
}
