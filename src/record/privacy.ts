import { attempt } from '../errors.js'
import { passwordsIn, secretsOf } from '../runtimes/python/secrets.js'
import { readSettings } from '../settings/read.js'
import { DEFAULTS } from '../settings/settings.js'

export const TABLE_LINES = /^( *)\|.*\|(?:\n *\|.*\|)*$/gm

/** The `reportRows` setting, whatever is wrong with the others. If it cannot be read itself, no data is shown. */
export function rowsAllowed(configured?: unknown): number {
  const { reportRows } = fieldsOf(configured)
  const { FRAMES_REPORT_ROWS } = process.env
  return attempt(() => readSettings({ reportRows }, { FRAMES_REPORT_ROWS }).reportRows) ?? 0
}

/** The tables in our messages are cut to the default, so a lower limit can only be kept by leaving them out. */
export function withinLimit(message: string, limit: number): string {
  return limit < DEFAULTS.reportRows ? message.replace(TABLE_LINES, '$1(table not shown)') : message
}

/** The tokens and passwords with which Spark and PostgreSQL are reached. The settings need not be valid. */
export function secretsIn(configured?: unknown): string[] {
  const { spark, postgres } = fieldsOf(configured)
  const { FRAMES_SPARK, SPARK_REMOTE, FRAMES_POSTGRES } = process.env
  const urls = ['', spark, fieldsOf(spark).url, FRAMES_SPARK, SPARK_REMOTE].filter((url) => typeof url === 'string')
  const settings = fieldsOf(fieldsOf(spark).settings) as Record<string, string>
  const passwords = [postgres, FRAMES_POSTGRES].flatMap((url) => (typeof url === 'string' ? passwordsIn(url) : []))
  return [...new Set([...urls.flatMap((url) => secretsOf({ url, settings })), ...passwords])]
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {}
}
