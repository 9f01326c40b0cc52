import { quote } from '../../text/words.js'

/** One of the ways in which people write numbers or dates. */
export interface Spelling {
  /** The option and value that ask for it. */
  option: readonly [name: string, value: string]
  /** The same value as a feature would have it, or undefined if the text is not in this spelling. */
  rewrite(this: void, text: string): string | undefined
}

export function misspelled(text: string, { option: [name, value] }: Spelling): string {
  return `${quote(text)} is not written with the ${name} "${value}".`
}
