import { SpecError } from '../../errors.js'
import { quote } from '../../text/words.js'
import type { Spelling } from './spelling.js'

const MONTHS = 'january february march april may june july august september october november december'.split(' ')

const PARTS = {
  year: String.raw`\d{4}`,
  shortYear: String.raw`\d\d`,
  month: String.raw`\d\d?`,
  monthName: '[a-z]{3,9}',
  day: String.raw`\d\d?`,
  hour: String.raw`\d\d?`,
  minute: String.raw`\d\d`,
  second: String.raw`\d\d`,
  fraction: String.raw`\d+`,
  half: '[ap]m',
  offset: String.raw`Z|UTC|[+-]\d\d(?::?\d\d)?`,
}

type Part = keyof typeof PARTS

/** Each part as Spark, spreadsheets and strftime write it. */
const TOKENS: [RegExp, Part][] = [
  [/^(?:yyyy|YYYY|%Y)$/, 'year'],
  [/^(?:yy|YY|%y)$/, 'shortYear'],
  [/^(?:MM?|mm?|%m)$/, 'month'],
  [/^(?:M{3,4}|m{3,4}|%[bB])$/, 'monthName'],
  [/^(?:dd?|DD?|%[de])$/, 'day'],
  [/^(?:HH?|hh?|%[HI])$/, 'hour'],
  [/^%M$/, 'minute'],
  [/^(?:ss|%S)$/, 'second'],
  [/^(?:S+|%f)$/, 'fraction'],
  [/^(?:a|A|%p)$/, 'half'],
  [/^(?:X+|Z+|%z)$/, 'offset'],
]

const group = (part: Part) => `(?<${part}>${PARTS[part]})`
const SECONDS = `(?::${group('second')}(?:[.,]${group('fraction')})?)?`
const ANY_TIME = `(?:(?:T|,? +)${group('hour')}:${group('minute')}${SECONDS} ?${group('half')}? ?${group('offset')}?)?`

/** The spelling that a format such as `dd/MM/yyyy` describes. If it has no time of day, one may follow. */
export function dateFormat(format: string): Spelling {
  const parts: Part[] = []
  const refuse = (problem: string): never => {
    throw new SpecError(`${quote(format)} is not a date format: ${problem}. Write it like dd/MM/yyyy or %d/%m/%Y.`)
  }
  const source = format.replace(/'([^']*)'|%.|([a-zA-SU-Z])\2*|[^]/g, (token, literal?: string) => {
    if (!/^(?:%|[a-zA-SU-Z])/.test(token)) return (literal ?? token).replace(/[^\w\s]/g, '\\$&')
    const isMinute = parts.at(-1) === 'hour' && /^mm?$/i.test(token)
    const isSecond = parts.at(-1) === 'minute' && token === 'SS'
    const part = isMinute ? 'minute' : isSecond ? 'second' : TOKENS.find(([spelled]) => spelled.test(token))?.[1]
    if (!part) return refuse(`${quote(token)} has no meaning in one`)
    if (parts.includes(part)) refuse(`it has the ${part} twice`)
    parts.push(part)
    // With nothing between the parts, as in yyyyMMdd, only their widths tell them apart.
    return /^[%a-z]+$/i.test(format) ? group(part).replace('d?', 'd') : group(part)
  })
  if (![/year/i, /month/, /day/].every((needed) => needed.test(parts.join()))) refuse('it needs a year, month and day')
  const hasTime = parts.some((part) => ANY_TIME.includes(`<${part}>`))
  const pattern = new RegExp(`^${source}${hasTime ? '' : ANY_TIME}$`, 'i')
  return { option: ['date format', format], rewrite: (text) => toIso(pattern.exec(text)?.groups) }
}

function toIso(found: Partial<Record<Part, string>> | undefined): string | undefined {
  if (!found) return undefined
  const { shortYear, monthName, day, hour, minute = '00', second = '00', fraction, half, offset = '' } = found
  const year = found.year ?? (Number(shortYear) < 69 ? '20' : '19') + shortYear
  const month = Number(found.month ?? MONTHS.findIndex((name) => name.startsWith(monthName!.toLowerCase())) + 1)
  if (month < 1 || month > 12 || (half && Number(hour) > 12)) return undefined
  const date = `${year}-${String(month).padStart(2, '0')}-${day!.padStart(2, '0')}`
  if (hour === undefined) return date
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour
  return `${date} ${hours}:${minute}:${second}${fraction ? `.${fraction}` : ''}${offset}`
}
