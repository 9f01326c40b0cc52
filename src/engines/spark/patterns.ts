import type { Pattern } from '../../quality/pattern.js'

/** A pattern's own punctuation is spelled by code, so each bracket and dollar sign that is left is syntax. */
const TOKEN = /\\[pP]\{[^}]*\}|\\k<[^>]*>|\(\?<[^=!][^>]*>|\\.|\[\^?|[\]$]/gu
const GENERAL_CATEGORY = /^\\[pP]\{[A-Z][a-z]?\}$/
const CHARACTERS: Record<string, string> = { '\\0': '\\x00', '\\b': '\\x08', '\\v': '\\x0b', $: '\\z' }
const LAST = 0x10ffff

/** A pattern for the whole value, in words that Java reads as JavaScript does. */
export function javaPattern({ source, ignoreCase }: Pattern): string {
  const groups: string[] = []
  let inClass = false
  const respelled = source.replace(TOKEN, (token) => {
    if (token.startsWith('[') || token === ']') inClass = token !== ']'
    if (/^\\p/i.test(token) && !GENERAL_CATEGORY.test(token)) return inClass ? rangesOf(token) : `[${rangesOf(token)}]`
    if (!token.endsWith('>')) return CHARACTERS[token] ?? token
    // Java's group names have only letters and digits.
    const name = token.slice(3, -1)
    if (!groups.includes(name)) groups.push(name)
    return `${token.slice(0, 3)}g${groups.indexOf(name)}>`
  })
  return `${ignoreCase ? '(?iu)' : ''}\\A(?:${respelled})\\z`
}

/** Java lacks most of Unicode's names for properties, and takes some, such as `Alpha`, to mean only ASCII. */
function rangesOf(property: string): string {
  const member = new RegExp(property, 'u')
  const has = (code: number) => code <= LAST && member.test(String.fromCodePoint(code))
  const ranges: string[] = []
  for (let code = 0; code <= LAST; code++) {
    if (!has(code)) continue
    const first = code
    while (has(code + 1)) code++
    ranges.push(`\\x{${first.toString(16)}}-\\x{${code.toString(16)}}`)
  }
  return ranges.join('')
}
