import { createHash, randomInt } from 'node:crypto'

/** A stream of random numbers that depends on its labels alone. The algorithm is SFC32. */
export class Random {
  readonly #state: Int32Array

  constructor(...labels: (string | number)[]) {
    const digest = digestOf(labels)
    this.#state = Int32Array.from([0, 4, 8, 12], (offset) => digest.readInt32LE(offset))
  }

  int32(): number {
    const state = this.#state
    const [b, c] = [state[1]!, state[2]!]
    const result = (state[0]! + b + state[3]!++) | 0
    state[0] = b ^ (b >>> 9)
    state[1] = c + (c << 3)
    state[2] = ((c << 21) | (c >>> 11)) + result
    return result
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    return ((this.int32() >>> 5) * 2 ** 26 + (this.int32() >>> 6)) / 2 ** 53
  }

  chance(probability: number): boolean {
    return probability > 0 && this.next() < probability
  }

  below(count: number): number {
    return Math.floor(this.next() * count)
  }

  /** Both ends are included. */
  between(low: bigint, high: bigint): bigint {
    const count = high - low + 1n
    if (count <= 2n ** 40n) return low + BigInt(this.below(Number(count)))
    let bits = 0n
    for (let reach = count << 16n; reach > 0n; reach >>= 32n) bits = (bits << 32n) | BigInt(this.int32() >>> 0)
    return low + (bits % count)
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!
  }

  /** The numbers below `count` in a random order, worked out only as far as they are asked for. */
  *permutation(count: number): Generator<number, void> {
    const moved = new Map<number, number>()
    for (let first = 0; first < count; first++) {
      const chosen = first + this.below(count - first)
      yield moved.get(chosen) ?? chosen
      moved.set(chosen, moved.get(first) ?? first)
      moved.delete(first)
    }
  }

  shuffled<T>(items: readonly T[]): T[] {
    return Array.from(this.permutation(items.length), (index) => items[index]!)
  }
}

/** The seed that a setting stands for. With none, it is derived from `name`. */
export function resolveSeed(setting: number | 'random' | undefined, name: string): number {
  if (setting === 'random') return randomInt(1e9)
  return setting ?? digestOf([name]).readUInt32LE() % 1e9
}

function digestOf(labels: readonly (string | number)[]): Buffer {
  return createHash('sha256').update(JSON.stringify(labels)).digest()
}
