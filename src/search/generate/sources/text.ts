import type { Random } from '../random.js'
import { before, firstAccepted, shrinkList, type Source } from '../source.js'

const characters = (first: number, count: number) =>
  Array.from({ length: count }, (_, i) => String.fromCodePoint(first + i))

const LETTERS = characters(0x61, 26)
/** No control characters: a counterexample must be fit to paste into a feature. */
export const PRINTABLE = [...characters(0x20, 95), ...'éßÅıЖع日本😀']
const PLAIN_CHARACTERS = [...'abcA0 ']

const TEXT_EDGES = [
  ...['', 'é', ' ', '日本語', ' a ', 'a', 'A', 'NULL', '😀', "O'Brien", 'a,b', 'a\nb', '"', '0', '007', '%', '\\'],
  ...['a|b', 'a\tb', 'e\u0301', 'ß', 'NaN', 'x'.repeat(300)],
]
const BYTE_EDGES = [[], [0], [0xff], [0xc3, 0x28], [0x61, 0, 0x62]]

function listOf<T>(random: Random, item: () => T): T[] {
  return Array.from({ length: 1 + random.below(random.pick([3, 8, 20])) }, item)
}

export const TEXT: Source = {
  edges: TEXT_EDGES,
  has: (value) => !/(?![\n\t])\p{Cc}/u.test(value as string),
  draw(random) {
    const alphabet = random.chance(0.5) ? LETTERS : PRINTABLE
    return listOf(random, () => random.pick(alphabet)).join('')
  },
  // Texts that differ only in case or in spaces meet often.
  round: (random) => random.pick(['', '', ' ']) + random.pick([...'aAbB']) + random.pick(['', '', ' ']),
  shrink: (value, accept) =>
    shrinkList(
      [...(value as string)],
      (simpler) => accept(simpler.join('')),
      (character, offer) => firstAccepted(before(PLAIN_CHARACTERS, character), offer),
    ),
}

export const BYTES: Source = {
  edges: BYTE_EDGES.map((bytes) => Uint8Array.from(bytes)),
  has: () => true,
  draw: (random) => Uint8Array.from(listOf(random, () => random.below(256))),
  shrink: (value, accept) =>
    shrinkList(
      [...(value as Uint8Array)],
      (simpler) => accept(Uint8Array.from(simpler)),
      (byte, offer) => firstAccepted(before([0, 1, 0x80], byte), offer),
    ),
}
