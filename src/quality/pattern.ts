import { messageOf, SpecError } from '../errors.js'
import { grouped, quote } from '../text/words.js'

/** A regular expression, respelled so that JavaScript (with the `u` flag), Polars and Java all read it alike. */
export interface Pattern {
  written: string
  /** Not anchored: each engine has its own way to ask for the whole value. */
  source: string
  ignoreCase: boolean
  /** It looks around or refers back, which Polars cannot do. */
  backtracks: boolean
}

const LONGEST = 10_000
const LAST = '\u{10ffff}'
/** The engines disagree on whether these reach beyond ASCII. */
const SHORTHANDS: Record<string, string> = {
  '\\d': '0-9',
  '\\D': `\\x00-\\x2f\\x3a-${LAST}`,
  '\\w': '0-9A-Z_a-z',
  '\\W': `\\x00-\\x2f\\x3a-\\x40\\x5b-\\x5e\\x60\\x7b-${LAST}`,
  '\\s': '\\x09-\\x0d\\x20',
  '\\S': `\\x00-\\x08\\x0e-\\x1f\\x21-${LAST}`,
}
/** With (?i), the long s and the Kelvin sign stand for s and k, which \W must not let in. */
const CASELESS_SHORTHANDS: Record<string, string> = {
  ...SHORTHANDS,
  '\\W': SHORTHANDS['\\W']!.replace(LAST, `\u017e\u0180-\u2129\u212b-${LAST}`),
}
const WORD = `[${SHORTHANDS['\\w']}]`
const RESPELLED: Record<string, string> = {
  '.': '[^\\n]',
  '\\A': '^',
  '\\z': '$',
  '\\Z': '$',
  '\\b': `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  '\\B': `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
  '(?P<': '(?<',
}

const ESCAPE = String.raw`\\(?:[pPux]\{[^}]*\}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)`
const TOKEN = new RegExp(String.raw`\[(\^?)(\]?(?:\\.|[^\\\]])*)\]|${ESCAPE}|\(\?P<|[.\]]`, 'gsu')
const CLASS_ITEM = new RegExp(
  `(\\\\[dDwWsS]|\\\\[pP]\\{[^}]*\\})|(${ESCAPE}|.)(?:-(?!\\\\[dDwWsSpP])(${ESCAPE}|.))?`,
  'gsu',
)

export function parsePattern(text: string): Pattern {
  const refuse = (reason: string) => new SpecError(`${quote(text)} is not a pattern that can be used. ${reason}`)
  if (text.length > LONGEST) throw refuse(`It has more than ${grouped(LONGEST)} characters, which is the limit.`)
  if (/\[:\^?[a-z]+:\]/.test(text)) throw refuse('Write a class such as [:alpha:] as A-Za-z or \\p{L}.')
  const ignoreCase = text.startsWith('(?i)')
  const shorthands = ignoreCase ? CASELESS_SHORTHANDS : SHORTHANDS
  const source = text.slice(ignoreCase ? 4 : 0).replace(TOKEN, (token, negation?: string, items?: string) => {
    if (items !== undefined) return `[${negation}${respellClass(items, shorthands)}]`
    return token in shorthands ? `[${shorthands[token]}]` : (RESPELLED[token] ?? respellCharacter(token))
  })
  if (/\(\?[a-z-]/.test(source)) throw refuse('The only flag is (?i), at the very start.')
  const pattern = { written: text, source, ignoreCase, backtracks: /\(\?<?[=!]|\\[1-9k]/.test(source) }
  try {
    // Alone first, since the group around it could make sense of a stray bracket.
    new RegExp(source, 'u')
    wholeValueRegExp(pattern).test('')
  } catch (error) {
    throw refuse(`${messageOf(error).split(': ').at(-1)}.`)
  }
  return pattern
}

export function wholeValueRegExp({ source, ignoreCase }: Pattern): RegExp {
  return new RegExp(`^(?:${source})$`, ignoreCase ? 'iu' : 'u')
}

function respellClass(items: string, shorthands: Record<string, string>): string {
  return items.replace(CLASS_ITEM, (_, set?: string, from?: string, to?: string) => {
    if (set) return shorthands[set] ?? set
    return respellCharacter(from!) + (to === undefined ? '' : `-${respellCharacter(to)}`)
  })
}

/** Punctuation goes by its code, since each engine has its own idea of what may, and must, be escaped. */
function respellCharacter(token: string): string {
  const braced = /^\\[ux]\{(0*(?:10|[\da-f])?[\da-f]{1,4})\}$/i.exec(token)?.[1]
  const character = braced ? String.fromCodePoint(parseInt(braced, 16)) : token.replace(/^\\(?=[^\da-zA-Z]$)/u, '')
  if (!/^[\0-/:-@[-`{-\x7f]$/.test(character)) return character
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`
}
