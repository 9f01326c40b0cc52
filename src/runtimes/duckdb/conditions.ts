import { SpecError } from '../../errors.js'
import { DUCKDB } from '../../sql/dialect.js'
import { applyEdits } from '../../sql/statements.js'
import { keyword, tokenize, type Token } from '../../sql/tokens.js'
import { Frame } from '../../tables/frame.js'
import { quote, unknownName } from '../../text/words.js'
import type { Now } from '../clock.js'
import { TypeId } from './api.js'
import { clockSql, doubtUnheldCalls } from './clock.js'
import { FrameIn } from './frame-in.js'
import { frameOut } from './frame-out.js'
import { backtickEdits, fold, quoteName } from './identifiers.js'
import { missingColumn, readComplaint } from './messages.js'
import { qualify } from './qualified-name.js'
import { inSession, type Session } from './session.js'

type Result = Awaited<ReturnType<Session['run']>>

const TABLE = quoteName('the table')
const ROW = quoteName('the row')

/**
 * Evaluates SQL conditions on each row. Gives a boolean column for each, which is null where the condition is.
 * An error's spot has the index of the condition as its row.
 */
export async function evaluateConditions(
  frame: Frame,
  conditions: readonly string[],
  signal?: AbortSignal,
  now?: Now,
): Promise<Frame> {
  const tokens = conditions.map((condition) => tokenize(condition, DUCKDB))
  return inSession(signal, async (session) => {
    if (now !== undefined) {
      tokens.forEach(doubtUnheldCalls)
      await session.run(clockSql(now))
    }
    const used = columnsNamed(frame, tokens.flat())
    await new FrameIn(used, 'the table').createAt(session, qualify('the table'))
    let flags = Frame.empty([])
    for (const [row, condition] of conditions.entries()) {
      const refuse = (problem: string) => new SpecError(`The condition ${quote(condition)} ${problem}`, { row })
      if (!isOneExpression(tokens[row]!)) throw refuse('must be one SQL expression, with its brackets in pairs.')
      const result = await withAnyType(used, (rows) => select(session, rows, condition, tokens[row]!, row)).catch(
        (error: unknown) => {
          throw refuse(`failed. ${explain(error, frame)}`)
        },
      )
      const type = result.columnType(0)
      if (result.columnCount !== 1 || type.typeId !== TypeId.BOOLEAN) {
        throw refuse(`must be true or false, but gives ${type.toString()}. Compare it with something.`)
      }
      if (result.rowCount !== frame.height) throw refuse('must give one value for each row.')
      flags = flags.beside(frameOut(result, 'the conditions'))
    }
    return flags
  })
}

/** Tries the void columns as a bare NULL, which suits most uses, and then as each type that a use may insist on. */
async function withAnyType({ schema }: Frame, run: (rows: string) => Promise<Result>): Promise<Result> {
  const names = schema.filter(({ type }) => type.kind === 'void').map(({ name }) => quoteName(name))
  if (names.length === 0) return run(TABLE)
  const as = (value: string) =>
    run(`(select * replace (${names.map((name) => `${value} as ${name}`).join()}) from ${TABLE}) as ${TABLE}`)
  for (const value of ['null', 'null::varchar', 'null::integer', 'null::timestamp', 'null::boolean']) {
    const result = await as(value).catch(() => undefined)
    if (result?.columnType(0).typeId === TypeId.BOOLEAN) return result
  }
  return as('null')
}

function select(session: Session, rows: string, condition: string, tokens: readonly Token[], index: number) {
  const value = `select (${applyEdits(condition, backtickEdits(condition, tokens))}\n) as ${quoteName(String(index))}`
  if (!tokens.some((token) => ['over', 'select', 'from', 'in'].includes(keyword(token)))) {
    return session.run(`${value} from ${rows}`)
  }
  // Windows and joins lose the order of the rows.
  return session.run(`${value} from (select *, row_number() over () as ${ROW} from ${rows}) order by ${ROW}`)
}

/** Leaves out the columns that no condition can be using. */
function columnsNamed(frame: Frame, tokens: readonly Token[]): Frame {
  const words = new Set(tokens.map((token) => fold(token.value)))
  if (words.has('columns') || words.has('#')) return frame
  const used = frame.names.filter((name) => words.has(fold(name)))
  return frame.select(used.length > 0 ? used : frame.names.slice(0, 1))
}

function isOneExpression(tokens: readonly Token[]): boolean {
  let depth = 0
  for (const symbol of tokens.map(keyword)) {
    depth += symbol === '(' ? 1 : symbol === ')' ? -1 : 0
    if (depth < 0 || symbol === ';') return false
  }
  return depth === 0 && tokens.length > 0
}

function explain(error: unknown, frame: Frame): string {
  const { reason } = readComplaint(error)
  const column = missingColumn(reason)
  return column === undefined ? reason : unknownName('column', column, frame.names)
}
