import { doubtingAtLevel2 } from '../doubts.js'
import { JobError, SpecError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import { previewTable } from '../tables/preview.js'
import type { Table } from '../tables/table.js'
import { listNames, quote } from '../text/words.js'
import { printType } from '../types/ddl.js'
import type { DataType } from '../types/model.js'
import type { Builder } from './builder.js'
import { declaredType } from './declared-types.js'
import { columnNamed } from './fixtures.js'
import type { DbtNode } from './project.js'

/** What SQL calls a model's rows before they are in its table. */
export const NEW_ROWS = 'dbt_new_rows'
const ROUNDS = /^(?:big)?(?:numeric|decimal|number)\s*\([\d\s,]+\)$/i

/** A model's rows as a table made from its contract holds them: with its columns and constraints, and rounded to its decimals. */
export async function underContract(build: Builder, node: DbtNode, rows: Frame): Promise<Frame> {
  if (!node.contract) return rows
  const types = new Map(node.contract.map(({ name, type }) => [name.toLowerCase(), type ?? '']))
  const names = rows.names.map((name) => name.toLowerCase())
  const odd = [
    ...names.filter((name) => !types.has(name)),
    ...[...types.keys()].filter((name) => !names.includes(name)),
  ]
  if (odd.length > 0) {
    const problem = `The model and its contract must have the same columns, and only one of them has ${listNames(odd)}.`
    throw new SpecError(`${build.project.pathOf(node)}: ${problem}`)
  }
  if (!build.looseness.hasGuessed) expectTypes(build, node, rows, types)
  await expectConstraints(build, node, rows)
  if (node.materialized === 'view' || ![...types.values()].some((type) => ROUNDS.test(type))) return rows
  const columns = rows.names.map((name, i) => {
    const [quoted, type] = [build.project.engine.dialect.quoteName(name), types.get(names[i]!)!]
    return ROUNDS.test(type) ? `cast(${quoted} as ${type}) as ${quoted}` : quoted
  })
  return query(build, node, rows, `select ${columns.join(', ')} from ${NEW_ROWS}`)
}

/** The keys of a contract hold for the whole table, and not only for its new rows. */
export async function expectUnique(build: Builder, node: DbtNode, rows: Frame): Promise<void> {
  for (const { type, columns } of (node.constraints ?? []).filter(({ type }) => /unique|primary/.test(type))) {
    const keys = columns.map((name) => build.project.engine.dialect.quoteName(columnNamed(rows, name) ?? name))
    const filled = keys.map((key) => `${key} is not null`).join(' and ')
    const repeated = await query(
      build,
      node,
      rows,
      `select ${keys.join()} from ${NEW_ROWS} where ${filled} group by ${keys.join()} having count(*) > 1`,
    )
    refuseAny(build, node, repeated, `${type} constraint on ${listNames(columns)}, with a duplicate key`)
  }
}

/** A translation may change the size of a type, so only its family is judged. */
function expectTypes({ project }: Builder, node: DbtNode, rows: Frame, types: ReadonlyMap<string, string>): void {
  for (const [i, { name, type, isInferred }] of rows.schema.entries()) {
    const written = types.get(name.toLowerCase())
    const [wanted, found] = [declaredType(written, project.dialect), type].map(familyOf)
    const isBlank = rows.values(i).every((value) => value === null)
    if (isInferred || isBlank || !wanted || !found || wanted === found) continue
    const reason = `The model ${quote(node.names[0])} has a data type mismatch: ${quote(name)} is ${printType(type)}, and its contract says ${written}.`
    throw new JobError(`${project.pathOf(node)}: ${reason} Cast it.`, reason)
  }
}

function familyOf(type: DataType | undefined): string | undefined {
  if (type?.kind === 'string') return type.spelling === undefined ? 'text' : undefined
  if (type?.kind === 'integer' || type?.kind === 'decimal' || type?.kind === 'float') return 'number'
  return type?.kind === 'date' || type?.kind === 'timestamp' ? 'time' : type?.kind === 'boolean' ? 'boolean' : undefined
}

async function expectConstraints(build: Builder, node: DbtNode, rows: Frame): Promise<void> {
  for (const { type, columns, expression } of node.constraints ?? []) {
    if (type === 'check' && expression) {
      const broken = await doubtingAtLevel2(() =>
        query(build, node, rows, `select * from ${NEW_ROWS} where not (${expression})`),
      )
      refuseAny(build, node, broken, `check constraint ${expression}`)
    }
    for (const name of /not_null|primary/.test(type) ? columns.map((each) => columnNamed(rows, each) ?? each) : []) {
      const nulls = rows.values(rows.indexOf(name)).flatMap((value, i) => (value === null ? i : []))
      if (nulls.length === 0 || (nulls.length === rows.height && mayBeLeftOut(build, name))) continue
      refuseAny(build, node, rows.take(nulls), `${type} constraint, with a null in ${quote(name)}`)
    }
  }
}

/** A column that a scenario leaves out is null only because it does not matter there. */
function mayBeLeftOut({ looseness, inputs, workspace }: Builder, column: string): boolean {
  const isGivenNull = (table: Table) => {
    if (!(table instanceof Frame)) return false
    const name = columnNamed(table, column)
    return name !== undefined && table.values(table.indexOf(name)).includes(null)
  }
  const written = inputs.tableNames.filter((name) => !workspace.isMadeByRun(name))
  const isAfterRun = written.length < inputs.tableNames.length
  return (looseness.hasLeftOut || isAfterRun) && !written.some((name) => isGivenNull(inputs.peek(name)))
}

function refuseAny({ project }: Builder, node: DbtNode, rows: Frame, constraint: string): void {
  if (rows.height === 0) return
  const reason = `The model ${quote(node.names[0])} violates its contract's ${constraint}.`
  throw new JobError(
    `${project.pathOf(node)}: ${reason} Mend the model or the given rows. The warehouse would refuse:\n\n${previewTable(rows)}`,
    reason,
  )
}

function query(build: Builder, node: DbtNode, rows: Frame, sql: string): Promise<Frame> {
  return build.workspace.holding({ [NEW_ROWS]: rows }, () => build.select(node, { sql, used: [] }))
}
