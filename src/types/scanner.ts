import { SpecError } from '../errors.js'
import { quote } from '../text/words.js'

/** A cursor over a text, for the small grammars of types, nested cells and options. Spaces between tokens are skipped. */
export class Scanner {
  #rest: string

  constructor(text: string) {
    this.#rest = text.trim()
  }

  get done(): boolean {
    return this.#rest === ''
  }

  /** Whether a pattern, anchored with `^`, comes next. */
  sees(pattern: RegExp): boolean {
    return pattern.test(this.#rest)
  }

  /** Consumes a pattern, anchored with `^`, if it comes next. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    const found = pattern.exec(this.#rest) ?? undefined
    if (found) this.#advance(found[0].length)
    return found
  }

  /** Consumes a token if it comes next. */
  skip(token: string): boolean {
    const found = this.#rest.startsWith(token)
    if (found) this.#advance(token.length)
    return found
  }

  expect(token: string): void {
    if (!this.skip(token)) this.fail(quote(token))
  }

  expectEnd(): void {
    if (!this.done) this.fail('nothing more')
  }

  /** Reads items between commas, up to and including `close`. */
  list<T>(close: string, item: (index: number) => T): T[] {
    const items: T[] = []
    if (this.skip(close)) return items
    do items.push(item(items.length))
    while (this.skip(','))
    if (!this.skip(close)) this.fail(`"," or ${quote(close)}`)
    return items
  }

  fail(wanted: string): never {
    throw new SpecError(`Expected ${wanted} but found ${this.done ? 'the end' : quote(this.#rest)}.`)
  }

  #advance(length: number): void {
    this.#rest = this.#rest.slice(length).trimStart()
  }
}
