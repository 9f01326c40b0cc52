import { SpecError } from './errors.js'
import { quote, unknownName } from './text/words.js'

/** Things that users define by name in their support code. */
export class Registry<T> {
  readonly #entries = new Map<string, T>()

  /** `definer` is the function that users call. Entries hide those of the `parent`. */
  constructor(
    private readonly noun: string,
    private readonly definer: string,
    private readonly parent?: Registry<T>,
  ) {}

  get names(): string[] {
    return [...new Set([...this.#entries.keys(), ...(this.parent?.names ?? [])])]
  }

  child(): Registry<T> {
    return new Registry(this.noun, this.definer, this)
  }

  define(name: string, entry: T): void {
    if (typeof name !== 'string' || name === '') throw new SpecError(`${this.definer}() takes a name first.`)
    if (this.#entries.has(name) && !this.parent) {
      throw new SpecError(`The ${this.noun} ${quote(name)} is defined twice. Rename one of them.`)
    }
    this.#entries.set(name, entry)
  }

  find(name: string): T | undefined {
    return this.#entries.get(name) ?? this.parent?.find(name)
  }

  get(name: string): T {
    const entry = this.find(name)
    if (entry !== undefined) return entry
    throw new SpecError(`${unknownName(this.noun, name, this.names)} Support code defines one with ${this.definer}().`)
  }
}
