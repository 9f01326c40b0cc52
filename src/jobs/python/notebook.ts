import { doubtAtLevel2 } from '../../doubts.js'
import { SPARK } from '../../sql/dialect.js'
import { splitStatements } from '../../sql/statements.js'

const MAGIC_CELL = /^# MAGIC +%(sql|run|python|scala|r)\b(.*(?:\r?\n# MAGIC.*)*)/gm
const ONLY_LOOKS = /^(?:select|show|desc|describe|explain|grant|optimize|vacuum|analyze)\b/i

/** Doubts the cells of a Databricks notebook that Python takes for comments. */
export function doubtSkippedCells(path: string, source: string): void {
  for (const { 1: language, 2: cell = '', index } of source.matchAll(MAGIC_CELL)) {
    const statements = splitStatements(cell.replaceAll('# MAGIC', ''), SPARK)
    if (language === 'sql' && statements.every(({ text }) => ONLY_LOOKS.test(text))) continue
    const line = source.slice(0, index).split('\n').length
    const remedy = 'Write it in Python, as with spark.sql() or an import.'
    doubtAtLevel2(`${path}:${line}: The %${language} cell is not run, so Databricks may give another answer. ${remedy}`)
  }
}
