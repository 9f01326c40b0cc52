import { SpecError } from '../../errors.js'
import { frameOut } from '../../runtimes/duckdb/frame-out.js'
import { fold } from '../../runtimes/duckdb/identifiers.js'
import { databaseIn, nameAt } from '../../runtimes/duckdb/qualified-name.js'
import { Session } from '../../runtimes/duckdb/session.js'
import type { Statement } from '../../sql/statements.js'
import { keyword } from '../../sql/tokens.js'
import { Frame } from '../../tables/frame.js'
import { DEFAULT_DATABASE, tablesIn } from '../../tables/names.js'
import { unknownName } from '../../text/words.js'
import { parseSchema, printType } from '../../types/ddl.js'
import type { Schema } from '../../types/model.js'
import { listDatabases, listEntries } from './catalog.js'

interface Context {
  session: Session
  /** The scenario's tables that are not loaded. */
  absent: readonly string[]
  /** The schemas of all that went in. */
  sources: readonly Schema[]
}

/** A statement that is answered as Spark answers it, with Spark's columns and names of types. */
export interface SparkCommand {
  /** Whether the tables that it names must be handed over. */
  readsTables: boolean
  answer(context: Context): Promise<Frame>
}

export function sparkCommandIn({ text, tokens }: Statement): SparkCommand | undefined {
  if (!['show', 'desc', 'describe'].includes(keyword(tokens[0]))) return undefined
  const shape = tokens.map((token) => keyword(token) || (token.kind === 'name' ? 'name' : `<${token.kind}>`)).join(' ')
  const pattern = shape.endsWith('<string>') ? tokens.at(-1)!.value : '*'
  if (/^show (?:databases|schemas)(?:(?: like)? <string>)?$/.test(shape)) {
    return { readsTables: false, answer: (context) => showDatabases(context, pattern) }
  }
  const [shows, from] = /^show tables( (?:in|from) [^ .]+)?(?:(?: like)? <string>)?$/.exec(shape) ?? []
  if (shows) return { readsTables: false, answer: (context) => showTables(context, from && tokens[3]!.value, pattern) }
  if (/^show columns (?:in|from) [^ <]+(?: \. [^ <]+)*$/.test(shape)) {
    const answer = async (context: Context) =>
      (await describe(context, text.slice(tokens[3]!.start))).select(['col_name'])
    return { readsTables: true, answer }
  }
  // The long forms give the columns alone, since a scenario's table has no owner or location.
  const [describes, opening] =
    /^(desc(?:ribe)?(?: table)?(?: extended| formatted)?) [^ <]+(?: \. [^ <]+)*$/.exec(shape) ?? []
  if (!describes) return undefined
  return {
    readsTables: true,
    answer: (context) => describe(context, text.slice(tokens[opening!.split(' ').length]!.start)),
  }
}

async function databasesIn({ session }: Context): Promise<string[]> {
  return [DEFAULT_DATABASE, ...(await listDatabases(session))].sort()
}

async function showDatabases(context: Context, pattern: string): Promise<Frame> {
  return Frame.fromValues(parseSchema('namespace string'), [(await databasesIn(context)).filter(like(pattern))])
}

async function showTables(context: Context, written: string | undefined, pattern: string): Promise<Frame> {
  const { session, absent } = context
  const wanted = written ?? databaseIn((await session.texts<[string]>('select current_schema()'))[0]![0])
  const databases = await databasesIn(context)
  const database = databases.find((each) => fold(each) === fold(wanted))
  if (database === undefined) throw new SpecError(unknownName('database', wanted, databases))

  const present = [...(await listEntries(session)).values()].map(({ at }) => at)
  const tables = tablesIn(database, [...absent, ...present.map(nameAt)]).filter(like(pattern))
  const temporary = present.filter(({ catalog }) => catalog === 'temp').map(nameAt)
  return Frame.fromValues(parseSchema('namespace string, tableName string, isTemporary boolean'), [
    tables.map(() => database),
    tables,
    tables.map((table) => database === DEFAULT_DATABASE && temporary.includes(table)),
  ])
}

async function describe({ session, sources }: Context, table: string): Promise<Frame> {
  const { schema } = frameOut(await session.run(`select * from ${table} limit 0`), 'the table', sources)
  return Frame.fromValues(parseSchema('col_name string, data_type string, comment string'), [
    schema.map((field) => field.name),
    schema.map((field) => printType(field.type)),
    schema.map(() => null),
  ])
}

/** Spark's patterns ignore case, and have `*` for any text and `|` between choices. */
function like(pattern: string): (name: string) => boolean {
  const source = pattern.replace(/[^\w*|]/g, '\\$&').replaceAll('*', '.*')
  return (name) => new RegExp(`^(?:${source})$`, 'is').test(name)
}
