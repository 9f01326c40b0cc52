import { isDeepStrictEqual } from 'node:util'
import type { DbtProject } from '../../dbt/project.js'
import { varsOf } from '../../dbt/values.js'
import { quoted, withSeparator, type DraftStep } from '../../drafts/gherkin.js'
import { attempt, SpecError } from '../../errors.js'
import { Frame } from '../../tables/frame.js'
import { printHeading } from '../../tables/print.js'
import { quote } from '../../text/words.js'
import { typeIn } from '../../types/ddl.js'
import { STRING, type Field } from '../../types/model.js'
import { cast, cellOf } from './casts.js'
import type { FixtureColumn, UnitTest } from './unit-test.js'

/** The steps for a test's overrides. One that no step can say is an error. */
export function overrideSteps({ vars, macros, envVars }: UnitTest, project: DbtProject): DraftStep[] {
  const given = (text: string): DraftStep => ({ keyword: 'Given', text })
  const fields = vars.map(fieldOfVar)
  const grid = [fields.map(printHeading), vars.map(({ texts }, i) => cellOf(texts[0]!, fields[i]!.type))]
  return [
    ...(vars.length > 0 ? [{ ...given('the parameters:'), grid: withSeparator(grid) }] : []),
    ...Object.entries(envVars).map(([name, text]) =>
      given(`the dbt environment variable ${quoted(name)} is ${inStep(name, text)}`),
    ),
    ...Object.entries(macros).map(([name, text]): DraftStep => {
      if (name === 'run_started_at') return given(`the current time is ${inStep(name, text)}`)
      const step = given(`the dbt macro ${quoted(name)} returns ${inStep(name, onOneLine(text))}`)
      return project.contents.macros.includes(name) ? step : { ...step, leftOut: `There is no macro ${quote(name)}.` }
    }),
  ]
}

function fieldOfVar({ name, texts: [text = null], written }: FixtureColumn): Field {
  if (text === null || written === 'string') return { name, type: STRING }
  const type = written ? typeIn(written) : STRING
  const value = type && cast(text, type)
  if (type && value !== undefined) {
    const read = varsOf(Frame.fromValues([{ name, type }], [[value]]))[name]
    if (isDeepStrictEqual(read, attempt(() => JSON.parse(text) as unknown) ?? text)) return { name, type }
  }
  throw new SpecError(`The var ${quote(name)} is ${text}, which no type of a parameter holds as it is.`)
}

/** SQL means the same on one line, unless a line ends in a comment or inside quotes. */
function onOneLine(sql: string): string {
  if (!sql.includes('\n')) return sql
  const lines = sql.trim().split(/\s*\n\s*/)
  const isOpen = (line: string) => /--|\/\/|['"#]/.test(line.replace(/'[^']*'|"[^"]*"/g, ''))
  return lines.some(isOpen) ? sql : lines.join(' ')
}

function inStep(name: string, text: string): string {
  if (!/[\r\n]|\\"/.test(text)) return quoted(text)
  throw new SpecError(`The override of ${quote(name)} has a line break or a \\", which the text of a step cannot hold.`)
}
