import type { Report } from './model.js'

/** The token in a Spark Connect address, wherever the address came from. */
const TOKEN = /(?<=sc:\/\/[^\s"]{0,300};token=)[^\s;"'\\]+/gi

/** Blots secrets out of every text in a report, whether a message, a log or a cell brought them in. */
export function redact(report: Report, secrets: readonly string[]): Report {
  const json = JSON.stringify(report)
  const present = secrets.filter((secret) => json.includes(JSON.stringify(secret).slice(1, -1)))
  if (present.length === 0 && !/;token=/i.test(json)) return report
  const longestFirst = present.sort((a, b) => b.length - a.length)
  const blot = (text: string) =>
    longestFirst.reduce((rest, secret) => rest.replaceAll(secret, '***'), text).replace(TOKEN, '***')
  return JSON.parse(json, (_, value: unknown) => (typeof value === 'string' ? blot(value) : value)) as Report
}
