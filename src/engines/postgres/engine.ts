import { POSTGRES } from '../../sql/dialect.js'
import { referencesIn } from '../../sql/references.js'
import { edited, type Edit, type Statement } from '../../sql/statements.js'
import { keyword } from '../../sql/tokens.js'
import type { DataType } from '../../types/model.js'
import type { Adapter } from '../connection.js'
import type { Engine } from '../engine.js'
import { onConnection } from '../on-connection.js'
import { inSchemas } from '../schemas.js'
import { sqlOfPlace } from './catalog.js'
import { doubtServerClock, serverClockEdits } from './clock.js'
import { PostgresConnection } from './connection.js'
import { explainPostgres } from './failure.js'
import { Session } from './session.js'
import { postgresType } from './types-in.js'

const HOME = { database: 'postgres', schema: 'public' }
const QUERIES = /^(?:select|with|values|table|\(|show)$/
const WRITING = /^(?:insert|update|delete|merge|into|nextval|setval|setseed|set_config|pg_advisory\w+|lo_\w+)$/
const MAKES_CODE = /^create\s+(?:or\s+replace\s+)?(?:function|procedure)\b/i

/** PostgreSQL itself: on the server at `url`, or else embedded. */
export function postgresEngine(url: string | undefined): Engine {
  const adapter: Adapter = {
    key: `postgres ${url}`,
    dialect: POSTGRES,
    home: HOME,
    open: async ({ settings }) => new PostgresConnection(await Session.open(settings)),
    ...inSchemas(HOME.schema),
    keyOf: ({ schema, table }) => JSON.stringify([schema, table]),
    areAlike: (a, b) =>
      a.names.join() === b.names.join() &&
      a.schema.every(({ type }, i) => a.isOpen(i) || b.isOpen(i) || isStoredAs(type) === isStoredAs(b.schema[i]!.type)),
    insertSql: (target, _, columns, source) =>
      `insert into ${sqlOfPlace(target)} (${columns.map(POSTGRES.quoteName).join()}) overriding system value table ${sqlOfPlace(source)}; drop table ${sqlOfPlace(source)}`,
    // A function of the user's may write.
    onlyReads: ({ tokens }, earlier) =>
      QUERIES.test(keyword(tokens[0])) &&
      !tokens.some((token) => WRITING.test(keyword(token))) &&
      !earlier.some(({ text }) => MAKES_CODE.test(text)),
    respell: (statement) =>
      edited(
        statement,
        [...withoutHome(statement), ...(url ? serverClockEdits(statement.text, statement.tokens) : [])],
        POSTGRES,
      ),
    review(statements, _, { now }) {
      if (url && now !== undefined) statements.forEach(doubtServerClock)
    },
    explain: explainPostgres,
  }
  return onConnection(adapter)
}

function isStoredAs(type: DataType): string {
  return postgresType(
    type,
    () => [],
    (_, definition) => definition,
  )
}

/** On a server the database has another name than dbt is told. */
function withoutHome({ tokens }: Statement): Edit[] {
  const whole = referencesIn(tokens).filter(({ parts }) => parts.length >= 3 && parts[0]!.value === HOME.database)
  return whole.map(({ parts }) => ({ start: parts[0]!.start, end: parts[1]!.start, text: '' }))
}
