import { join } from 'node:path'
import { SpecError } from '../../errors.js'
import { readSettingsFile } from '../../files/settings-file.js'
import { doubtRealClock } from '../../runtimes/clock.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import type { SqlDialect } from '../../settings/settings.js'
import { dialectNamed } from '../../sql/dialect.js'
import { keyword } from '../../sql/tokens.js'
import { quote } from '../../text/words.js'
import type { Adapter } from '../connection.js'
import type { Engine } from '../engine.js'
import type { Place } from '../history.js'
import { onConnection } from '../on-connection.js'
import { inSchemas } from '../schemas.js'
import { sqlFailure } from '../script.js'
import { WarehouseConnection } from './connection.js'
import { Link } from './link.js'
import { profileOf } from './profile.js'

const HOME = { database: '', schema: 'main' }
const QUERIES = /^(?:select|with|values|\()$/
const WRITING = /^(?:insert|update|delete|merge|into)$/
const READS_CLOCK =
  /^(?:current_(?:date|time|timestamp|datetime)|localtime(?:stamp)?|now|getdate|sysdate|systimestamp|today|curdate)$/

/** The warehouse of the scenario's dbt target. */
export function warehouseEngine(scenario: ScenarioContext, written: SqlDialect | undefined): Engine {
  const folder = scenario.dbtFolder()
  const profile = { folder, ...profileOf(folder, readSettingsFile(join(folder, 'dbt_project.yml')), scenario.settings) }
  if (written !== undefined && written !== profile.dialect) {
    throw new SpecError(
      `The SQL dialect is ${quote(written)}, but the dbt target ${quote(profile.target)} is of ${profile.adapter}, and nothing is translated for it.`,
    )
  }
  const dialect = dialectNamed(profile.dialect)
  const sqlOf = ({ schema, table }: Place) => `${dialect.quoteName(schema)}.${dialect.quoteName(table)}`
  const adapter: Adapter = {
    key: JSON.stringify(profile),
    dialect,
    home: HOME,
    open: (context) => Promise.resolve(new WarehouseConnection(Link.to(profile, context), adapter)),
    ...inSchemas(HOME.schema),
    keyOf: (at) => sqlOf(at).toLowerCase(),
    areAlike: (a, b) =>
      a.names.join() === b.names.join() && a.schema.every(({ type }, i) => type.kind === b.schema[i]!.type.kind),
    insertSql: (target, _, columns, source) =>
      `insert into ${sqlOf(target)} (${columns.map((name) => (/^[a-z_][a-z\d_]*$/.test(name) ? name : dialect.quoteName(name))).join()}) select * from ${sqlOf(source)}; drop table ${sqlOf(source)}`,
    onlyReads: ({ tokens }) =>
      QUERIES.test(keyword(tokens[0])) && !tokens.some((token) => WRITING.test(keyword(token))),
    respell: (statement) => statement,
    review(statements, _, { now }) {
      const reader =
        now === undefined
          ? undefined
          : statements.flatMap(({ tokens }) => tokens).find((token) => READS_CLOCK.test(keyword(token)))
      if (reader)
        doubtRealClock(
          `In the warehouse, ${reader.value}`,
          'Give the time as a parameter or a var, or leave this scenario to a local engine.',
        )
    },
    explain: (error, script, statement) => sqlFailure(script, statement.line + error.line, error.message, error.phase),
  }
  return onConnection(adapter)
}
