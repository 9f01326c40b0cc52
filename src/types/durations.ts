import { SpecError } from '../errors.js'
import { DAY, printFraction, SECOND, storable } from './dates.js'
import { abs, parseExact, rescale } from './numbers.js'
import { Scanner } from './scanner.js'

const MINUTE = 60n * SECOND
const HOUR = 60n * MINUTE

const UNITS: [RegExp, bigint][] = [
  [/^(?:w|weeks?)$/, 7n * DAY],
  [/^(?:d|days?)$/, DAY],
  [/^(?:h|hours?)$/, HOUR],
  [/^(?:m|mins?|minutes?)$/, MINUTE],
  [/^(?:s|secs?|seconds?)$/, SECOND],
  [/^(?:ms|milliseconds?)$/, 1_000_000n],
  [/^(?:us|µs|microseconds?)$/, 1000n],
  [/^(?:ns|nanoseconds?)$/, 1n],
]

const ISO = /^p(?=.)((?:[\d.]+[wd])*)(?:t((?:[\d.]+[hms])+))?$/
const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/
const REMEDY = 'Write a duration like 1d 2h 30m 4.5s, 5 seconds, 02:30:00 or PT2H30M.'

/** Reads `1d 2h`, `5 seconds`, `02:30:00` or `PT2H30M`. A leading minus applies to the whole. */
export function parseDuration(text: string): bigint {
  // Python prints minus one hour as "-1 day, 23:00:00", where the minus is of the days alone.
  if (/^-\d+ days?,? \d+:/i.test(text))
    throw new SpecError('The minus could be of the days alone. Write it like -1d 2h.')
  const negative = text.startsWith('-')
  const unsigned = text.slice(negative ? 1 : 0).toLowerCase()
  const scanner = new Scanner(unsigned.replace(ISO, '$1$2'))
  let total = 0n
  do total += readPart(scanner)
  while (!scanner.done)
  return storable(negative ? -total : total)
}

export function printDuration(nanos: bigint): string {
  const size = abs(nanos)
  const seconds = `${(size % MINUTE) / SECOND}${printFraction(size % SECOND)}s`
  const parts = [`${size / DAY}d`, `${(size % DAY) / HOUR}h`, `${(size % HOUR) / MINUTE}m`, seconds]
  return (nanos < 0n ? '-' : '') + (parts.filter((part) => !/^0[dhms]$/.test(part)).join(' ') || '0s')
}

function readPart(scanner: Scanner): bigint {
  const [, hours, minutes, seconds = '0'] = scanner.match(CLOCK) ?? []
  if (hours && minutes) return times(hours, HOUR) + times(minutes, MINUTE) + times(seconds, SECOND)
  const [, amount, word = ''] = scanner.match(/^(\d+(?:\.\d+)?) ?([a-zµ]+),?/) ?? []
  const unit = UNITS.find(([spelling]) => spelling.test(word))
  if (!amount || !unit) throw new SpecError(REMEDY)
  return times(amount, unit[1])
}

function times(amount: string, unit: bigint): bigint {
  const { digits, scale } = parseExact(amount)
  const nanos = rescale({ digits: digits * unit, scale }, 0)
  if (nanos === undefined) throw new SpecError('It is finer than a nanosecond, and nothing is rounded.')
  return nanos
}
