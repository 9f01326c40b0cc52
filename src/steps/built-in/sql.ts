import { checkDialect } from '../../engines/choose.js'
import { SpecError } from '../../errors.js'
import { sqlFile } from '../../jobs/sql/file.js'
import { sqlJob } from '../../jobs/sql/job.js'
import { DIALECTS } from '../../settings/settings.js'
import { DUCKDB } from '../../sql/dialect.js'
import { splitStatements } from '../../sql/statements.js'
import { unknownName } from '../../text/words.js'
import { expectFailure } from '../../world/expect-failure.js'
import { run } from '../../world/run.js'
import type { StepDefinition } from '../definition.js'

const TIDYING = /^(?:drop|truncate|detach|rollback|commit|vacuum|checkpoint)\b|^delete\s+from\s+\S+$/i

export const sqlSteps: StepDefinition[] = [
  {
    keyword: 'Given',
    pattern: 'the SQL dialect is "name"',
    isAside: true,
    summary: 'Names the warehouse that later SQL is written for: snowflake, bigquery, postgres, databricks or duckdb.',
    example: 'Given the SQL dialect is "duckdb"',
    run({ scenario }, name: string) {
      const dialect = DIALECTS.find((each) => each === name.toLowerCase())
      if (!dialect) throw new SpecError(unknownName('SQL dialect', name, DIALECTS))
      checkDialect(scenario.settings.engine, dialect)
      return scenario.step((state) => state.with({ dialect }))
    },
  },
  {
    keyword: 'When',
    pattern: 'I run the SQL[ as "output"]:',
    tidiesUp: (sql) => splitStatements(sql, DUCKDB).every(({ text }) => TIDYING.test(text)),
    takes: 'doc string',
    summary: 'Runs SQL on the tables. The last statement gives the result, and later steps see what it changes.',
    example: `When I run the SQL as "totals":
  """
  select sum(amount) as total from orders
  """`,
    run({ scenario, text }, output?: string) {
      const job = sqlJob(() => ({ text }))
      return scenario.step((state) => run(scenario, state, { job, output }))
    },
  },
  {
    keyword: 'When',
    pattern: 'I run the SQL file "path"[ as "output"]',
    summary: 'Runs the SQL in a file.',
    example: 'When I run the SQL file "models/totals.sql" as "totals"',
    run({ scenario }, path: string, output?: string) {
      const job = sqlFile(path)
      return scenario.step((state) => run(scenario, state, { job, name: path, output }))
    },
  },
  {
    keyword: 'Then',
    pattern: 'the SQL fails with "text":',
    takes: 'doc string',
    summary: 'Runs SQL, which must fail with that text in its message. The tables stay as they were.',
    example: `Then the SQL fails with "no rate":
  """
  select error('no rate')
  """`,
    run({ scenario, text: sql }, text: string) {
      const job = sqlJob(() => ({ text: sql }))
      return scenario.step((state) => expectFailure(scenario, state, { job }, text, { sql }))
    },
  },
]
