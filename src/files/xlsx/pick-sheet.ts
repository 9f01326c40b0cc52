import { SpecError } from '../../errors.js'
import { listNames, quote, unknownName } from '../../text/words.js'
import type { SheetRow } from './sheet.js'
import type { Sheet } from './workbook.js'

type Read = (sheet: Sheet) => SheetRow[]

/** The sheet that is `wanted`, by name or number, and its rows. */
export function pickSheet(
  sheets: readonly Sheet[],
  wanted: string | number | undefined,
  read: Read,
): [Sheet, SheetRow[]] {
  if (wanted === undefined)
    return firstTable(
      sheets.filter(({ isHidden }) => !isHidden),
      read,
    )
  const sheet = sheets.find(({ name }) => name === String(wanted)) ?? sheets[Number(wanted) - 1]
  if (sheet) return [sheet, read(sheet)]
  throw new SpecError(
    unknownName(
      'sheet',
      String(wanted),
      sheets.map(({ name }) => name),
    ),
  )
}

function firstTable([sheet, ...later]: Sheet[], read: Read): [Sheet, SheetRow[]] {
  if (!sheet) throw new SpecError('It is empty: no visible sheet has a value.')
  const rows = read(sheet)
  if (rows.length === 0) return firstTable(later, read)
  const isWide = ({ cells }: SheetRow) => cells.filter(Boolean).length > 1
  const tables = rows.some(isWide) ? [] : later.filter((other) => read(other).some(isWide))
  if (tables.length === 0) return [sheet, rows]
  const choices = listNames([sheet, ...tables].map(({ name }) => name))
  throw new SpecError(
    `Its first sheet, ${quote(sheet.name)}, may be only a cover. Set the option "sheet" to one of ${choices}.`,
  )
}
