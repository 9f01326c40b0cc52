import { unescape } from 'node:querystring'
import { attempt } from '../errors.js'
import { readSettings } from '../settings/read.js'
import { DEFAULTS } from '../settings/settings.js'

const TABLE_LINES = /^( *)\|.*\|(?:\n *\|.*\|)*$/gm
const SECRET_NAME = /token|secret|password|credential|key/i
/** Anything shorter is more likely a flag or a number, and would blot out harmless text. */
const SHORTEST_SECRET = 6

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

/** The tokens and passwords with which Spark is reached. The settings need not be valid. */
export function secretsIn(configured?: unknown): string[] {
  const { spark } = fieldsOf(configured)
  const { FRAMES_SPARK, SPARK_REMOTE, SPARK_CONNECT_AUTHENTICATE_TOKEN } = process.env
  const addresses = [spark, fieldsOf(spark).url, FRAMES_SPARK, SPARK_REMOTE].filter((url) => typeof url === 'string')
  const parameters = addresses.flatMap((url) => [...url.matchAll(/;([^;=]+)=([^;]+)/g)].map((match) => match.slice(1)))
  const secrets = [...parameters, ...Object.entries(fieldsOf(fieldsOf(spark).settings))]
    .filter(([name]) => SECRET_NAME.test(name))
    .map(([, value]) => String(value))
  return [...secrets, SPARK_CONNECT_AUTHENTICATE_TOKEN ?? '']
    .flatMap((secret) => [secret, unescape(secret)])
    .filter((secret) => secret.length >= SHORTEST_SECRET)
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {}
}
