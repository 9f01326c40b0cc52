import { once } from '../../lazy.js'
import { TIMESTAMP_TEXT } from '../../types/dates.js'
import { dateFormat } from './date-format.js'
import type { Spelling } from './spelling.js'

/** Formats that can be told from the values alone. Nobody writes the month first with dots. */
const FORMATS = [
  ...['dd/MM/yyyy', 'MM/dd/yyyy', 'dd-MM-yyyy', 'MM-dd-yyyy', 'dd.MM.yyyy'],
  ...['yyyy-MM-dd', 'yyyy/MM/dd', 'yyyy.MM.dd', 'yyyyMMdd'],
  ...['dd MMM yyyy', 'dd-MMM-yyyy', 'MMM dd, yyyy', 'MMM dd yyyy'],
]

const usualSpellings = once(() => FORMATS.map(orIso))

export function dateSpellings(format: string | undefined): Spelling[] {
  return format === undefined ? usualSpellings() : [orIso(format)]
}

/** An ISO date cannot be mistaken, so it may stand among those of any format. */
function orIso(format: string): Spelling {
  const { option, rewrite } = dateFormat(format)
  return { option, rewrite: (text) => rewrite(text) ?? (TIMESTAMP_TEXT.test(text) ? text : undefined) }
}
