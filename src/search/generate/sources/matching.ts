import type { Arbitrary } from 'fast-check'
import { messageOf, SpecError } from '../../../errors.js'
import { wholeValueRegExp, type Pattern } from '../../../quality/pattern.js'
import { grouped } from '../../../text/words.js'
import { Random } from '../random.js'
import { fastCheck, shrinkWith, type Source } from '../source.js'
import { PRINTABLE } from './text.js'

const LONGEST = 10_000
const TRIES = 100
/** How many values keep what fast-check needs to shrink them. A large sample is never shrunk. */
const REMEMBERED = 20_000
const REMEDY = 'Write a simpler pattern, or a generator with defineGenerator().'

const CLASS = /\[[^\]]*\]/gu
const OPEN_ENDED = /^\[\^|\\x[01]|\\P|\u{10ffff}/u
const TOKEN = /\[[^\]]*\]|\\[pPu]\{[^}]*\}|\\.|\{(\d+)(?:,(\d*))?\}|./gsu

/** Texts that match a pattern from end to end. */
export function matching(pattern: Pattern): Source {
  const arbitrary = arbitraryFor(pattern)
  const regexp = wholeValueRegExp(pattern)
  // Only an anchor in the middle can spoil a text that was built from the pattern, and a test may backtrack for ever.
  const isAnchored = /.\^|\$./su.test(pattern.source.replace(CLASS, 'x'))
  const matches = (text: string) => !isAnchored || regexp.test(text)
  // For the same reason, another column's text is tested only if it is short. A repeated group is the slowest.
  const longestTested = /\)[*+{]/.test(pattern.source) ? 16 : 64
  const contexts = new Map<string, unknown>()

  function draw(random: Random): string {
    const bits = { next: () => random.int32(), clone: () => bits, jump() {}, getState: () => [] }
    for (let tries = 0; tries < TRIES; tries++) {
      const { value, context } = arbitrary.generate(new (fastCheck().Random)(bits), undefined)
      if (!matches(value) || /\p{Surrogate}/u.test(value)) continue
      if (contexts.size < REMEMBERED) contexts.set(value, context)
      return value
    }
    throw new SpecError(`No text was found that matches the pattern. ${REMEDY}`)
  }

  const plain = draw(new Random())
  return {
    edges: regexp.test('') ? [''] : [],
    has: (value) => (value as string).length <= longestTested && regexp.test(value as string),
    draw,
    async shrink(value, accept) {
      // Any other text can only be given up for one that fast-check knows.
      if (!contexts.has(value as string) && (value === '' || !(await accept((value = plain))))) return
      const start = { value: value as string, context: contexts.get(value as string) }
      const end = await shrinkWith(arbitrary, start, async (text) => matches(text) && accept(text))
      contexts.set(end.value, end.context)
    },
  }
}

function arbitraryFor({ source, backtracks }: Pattern): Arbitrary<string> {
  if (backtracks) throw new SpecError(`Text cannot be made for a pattern that looks around or refers back. ${REMEDY}`)
  if (longestMatch(source) > LONGEST) {
    throw new SpecError(`The pattern matches texts of more than ${grouped(LONGEST)} characters. Repeat less.`)
  }
  const printable = source.replace(CLASS, (set) => (OPEN_ENDED.test(set) ? printableMembers(set) : set))
  try {
    return fastCheck().stringMatching(new RegExp(`^(?:${printable})$`, 'u'))
  } catch (error) {
    throw new SpecError(`Text cannot be made for the pattern: ${messageOf(error).replace(/[.!]$/, '')}. ${REMEDY}`)
  }
}

/** Spells out a class such as `[^a-z]`, which fast-check would search for ever if no ASCII were in it. */
function printableMembers(set: string): string {
  const regexp = new RegExp(set, 'u')
  const members = [...new Set(['a', ...PRINTABLE])].filter((character) => regexp.test(character))
  if (members.length === 0 && set.startsWith('[^')) throw new SpecError(`No usual character is in ${set}. ${REMEDY}`)
  return members.length === 0 ? set : `[${members.join('').replace(/[\\\]^[-]/g, '\\$&')}]`
}

/** An upper bound on the length of what is generated, in which an open repeat adds up to 10. */
function longestMatch(source: string): number {
  const groups = [0]
  let last = 0
  for (const [token, least, most] of source.matchAll(TOKEN)) {
    const times = least ? Number(most || least) + (most === '' ? 10 : 0) : /^[*+]$/.test(token) ? 10 : undefined
    if (token === '(') groups.push(0)
    else if (times === undefined) groups.push((last = token === ')' ? groups.pop()! || 1 : 1) + groups.pop()!)
    else groups.push(groups.pop()! + last * Math.max(0, times - 1))
  }
  return groups[0]!
}
