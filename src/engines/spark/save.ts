import { resolve } from 'node:path'
import { SpecError } from '../../errors.js'
import { findFormula } from '../../files/csv/formulas.js'
import { moveWhole } from '../../files/drafts.js'
import { formatToWrite, mindsFormulas, warnOfFormula, writeFrame, type Saving } from '../../files/write.js'
import { Frame } from '../../tables/frame.js'
import { slot } from '../../tables/polars.js'
import { quote } from '../../text/words.js'
import { isFormula, rowsToWrite } from './file-rows.js'
import type { SparkView } from './view.js'

const URL = /^[a-z][a-z\d+.-]+:\/\//i

/** Has Spark write one file here, or a folder of parts at a URL. What it cannot write is fetched and written locally. */
export async function saveFromSpark(table: SparkView, path: string, saving: Saving): Promise<void> {
  const format = formatToWrite(path)
  const url = URL.test(path) ? path : null
  if (url || (await table.isLarge())) {
    const rows = await rowsToWrite(table, format, url !== null, saving.escapeFormulas)
    const options = /\.gz$/i.test(path) ? { compression: 'gzip' } : {}
    const written = rows && (await table.request<{ file?: string }>({ do: 'save', ...rows, url, options }))
    if (written?.file) {
      moveWhole(written.file, resolve(path))
      if (mindsFormulas(path, saving)) warnOfFormula(await findFormulaInSpark(table), resolve(path), saving)
      return
    }
    if (written && url) return
  }
  if (url) throw new SpecError(`Spark cannot write these columns to ${quote(url)} exactly. Save them to a local file.`)
  writeFrame(await table.collect(), resolve(path), saving)
}

async function findFormulaInSpark(table: SparkView): Promise<string | undefined> {
  const { schema } = table
  const tests = schema.flatMap(({ type }, i) => (type.kind === 'string' ? isFormula(slot(i)) : []))
  const inHeader = findFormula(Frame.empty(schema))
  if (inHeader || tests.length === 0) return inHeader
  const suspects = `(SELECT * FROM ${await table.numberedRows()} WHERE ${tests.join(' OR ')})`
  const { rows, numbers } = await table.fetchNumbered(schema, suspects, 1)
  return findFormula(rows, numbers[0])
}
