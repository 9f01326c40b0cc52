import { FrameIn } from '../../../runtimes/duckdb/frame-in.js'
import { fold, quoteName, quoteText } from '../../../runtimes/duckdb/identifiers.js'
import type { Session } from '../../../runtimes/duckdb/session.js'
import { applyEdits, type Edit, type Statement } from '../../../sql/statements.js'
import { keyword } from '../../../sql/tokens.js'
import type { Frame } from '../../../tables/frame.js'

/** How DuckDB would run a statement, as far as types go. Types are spelled as in SQL. */
export interface Plan {
  /** Why it does not bind, if it does not. */
  refusal?: string
  casts: Cast[]
}

export interface Cast {
  from: string
  to: string
  /** Whether it gives a column its value, as in an insert or a union, rather than serves an operator. */
  isOutermost: boolean
}

interface PlanType {
  id: string
  type_info?: {
    width?: number
    scale?: number
    child_type?: PlanType
    child_types?: { first: string; second: PlanType }[]
  }
}

interface Expression {
  expression_class?: string
  return_type?: PlanType
  child?: Expression
  value?: { type: PlanType }
}

export const ANY_TYPE = '"NULL"'

/** A text that binds as the statement does, and whose plan DuckDB will show. Its tokens stay on their lines. */
export function probeFor({ text, tokens }: Statement, parameters: Frame | undefined): string {
  const words = tokens.map(keyword)
  const edits = tokens.flatMap(({ kind, value, start, end }, i): Edit | [] => {
    const name = kind === 'parameter' && parameters?.names.find((each) => fold(each) === fold(value))
    if (name)
      return {
        start,
        end,
        text: `null::${new FrameIn(parameters!.select([name]), 'the parameters').types[0]!.toString()}`,
      }
    // A stored common table expression would turn a column of any type into an INTEGER.
    const opensQuery = words[i + 1] === '(' && ['select', 'from', 'with', '('].includes(words[i + 2]!)
    const isNamed = ['with', 'recursive', ','].includes(words[i - 2]!)
    return words[i] === 'as' && opensQuery && isNamed ? { start, end, text: 'as not materialized' } : []
  })
  if (createsView(words)) {
    const { end } = tokens[words.indexOf('as')]!
    edits.unshift({ start: 0, end, text: text.slice(0, end).replace(/[^\n]/g, ' ') })
  }
  return applyEdits(text, edits)
}

export function createsView(words: readonly string[]): boolean {
  return words[0] === 'create' && words.slice(0, words.indexOf('as') + 1).includes('view')
}

export async function planOf(session: Session, probe: string): Promise<Plan> {
  const [json] = (
    await session.texts<[string]>(`select json_serialize_plan(${quoteText(probe)}, optimize := false)::text`)
  )[0]!
  const plan = JSON.parse(json) as { error_type?: string; error_message?: string; position?: string }
  // Any other error is about the showing of the plan, or is not about types. Running the statement tells which.
  if (plan.error_type === 'binder') return { refusal: `${plan.position} ${plan.error_message}`, casts: [] }
  return { casts: [...castsIn(plan, false)] }
}

function* castsIn(node: unknown, isOutermost: boolean): Generator<Cast> {
  if (typeof node !== 'object' || node === null) return
  const { expression_class: kind, return_type: to, child } = node as Expression
  const from = child?.return_type ?? child?.value?.type
  if (kind === 'BOUND_CAST' && from && to) yield { from: spell(from), to: spell(to), isOutermost }
  for (const [key, part] of Object.entries(node)) {
    yield* castsIn(part, Array.isArray(node) ? isOutermost : key === 'expressions')
  }
}

function spell({ id, type_info: info }: PlanType): string {
  if (id === 'DECIMAL') return `DECIMAL(${info?.width},${info?.scale ?? 0})`
  if (id === 'LIST') return `${spell(info!.child_type!)}[]`
  if (id === 'STRUCT')
    return `STRUCT(${info!.child_types!.map(({ first, second }) => `${quoteName(first)} ${spell(second)}`).join()})`
  if (id === 'MAP') return `MAP(${info!.child_type!.type_info!.child_types!.map(({ second }) => spell(second)).join()})`
  return id === 'NULL' ? ANY_TYPE : id
}
