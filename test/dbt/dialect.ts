import { afterAll, describe, expect, it } from 'vitest'
import { endRun } from '../../src/cleanup.js'
import { listenForDoubts } from '../../src/doubts.js'
import { engineFor } from '../../src/engines/choose.js'
import type { SqlDialect } from '../../src/settings/settings.js'
import { run } from '../../src/world/run.js'
import { Database } from '../engines/duckdb/database.js'

afterAll(endRun)

export type Tables = Record<string, string>

/** Rows, with commas between cells and semicolons between rows. Or else the refusal or the doubt. */
export type Expected = string | { refused: string } | { doubt: string; rows?: string }

export const queryOf = (sql: string) =>
  /^(?:select|with|create|insert|update|delete|merge) /i.test(sql) ? sql : `select ${sql} as a`

/** Runs an expression, or a whole script, that is written in a dialect. */
export async function evaluate(dialect: SqlDialect, sql: string, tables: Tables = {}) {
  const database = new Database(tables)
  const settings = { ...database.scenario.settings, python: process.env.FRAMES_PYTHON }
  const doubts: string[] = []
  const stop = listenForDoubts(({ message }) => doubts.push(message))
  try {
    database.state = await run({ ...database.scenario, settings }, database.state, {
      job: {
        run: async (inputs) => (await engineFor(inputs.scenario, dialect)).run({ text: queryOf(sql) }, inputs),
      },
    })
    return { frame: database.frame(), rows: database.rows().join('; '), doubts }
  } catch (error) {
    return { error: (error as Error).message, doubts }
  } finally {
    stop()
  }
}

/** Declares a test for each expression or script. One that is to give rows must raise no doubt. */
export function describeDialect(dialect: SqlDialect, title: string, cases: [string, Expected][], tables: Tables = {}) {
  describe(`${dialect}: ${title}`, () => {
    it.each(cases)('%s', async (sql, expected) => {
      const { rows, error, doubts } = await evaluate(dialect, sql, tables)
      if (typeof expected === 'string') expect({ rows, error, doubts }).toEqual({ rows: expected, doubts: [] })
      else if ('refused' in expected) expect(error ?? `It gave ${rows}`).toContain(expected.refused)
      else {
        expect({ rows, error }).toEqual({ rows: expected.rows ?? rows })
        expect(doubts.join('\n')).toContain(expected.doubt)
      }
    })
  })
}
