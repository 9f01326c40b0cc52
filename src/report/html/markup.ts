import { SYMBOLS, tame } from '../wording.js'

/** HTML that is safe as it stands. Any other text is escaped on its way into the page. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[]

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

const tightened = new WeakMap<TemplateStringsArray, string[]>()

/** A template whose values are escaped. Its own line breaks and indentation are dropped. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  let pieces = tightened.get(strings)
  if (!pieces) tightened.set(strings, (pieces = strings.map((piece) => piece.replace(/\n\s*/g, ''))))
  return new Markup(pieces.reduce((text, piece, i) => text + toHtml(parts[i - 1]) + piece))
}

/** A status as a symbol, and as a word for those who cannot see it. */
export function icon(status: keyof typeof SYMBOLS): Markup {
  return html`<span class="icon ${status}" role="img" aria-label="${status}" title="${status}">${SYMBOLS[status]}</span>`
}

function toHtml(part: Part): string {
  if (part === undefined || part === false) return ''
  if (part instanceof Markup) return part.text
  if (typeof part === 'object') return part.map(toHtml).join('')
  return tame(String(part)).replace(/[&<>"]/g, (character) => ENTITIES[character]!)
}
