import { SpecError } from '../errors.js'
import type { Frame } from '../tables/frame.js'
import { collect } from '../tables/table.js'
import { listNames } from '../text/words.js'
import type { DbtNode } from './project.js'
import { Workspace } from './workspace.js'

/** What SQL calls a model's rows before they are in its table. */
export const NEW_ROWS = 'dbt_new_rows'
const ROUNDS = /^(?:big)?(?:numeric|decimal|number)\s*\([\d\s,]+\)$/i

/** A model's rows as a table made from its contract holds them: with its columns, and rounded to its decimals. */
export async function underContract(build: Workspace, node: DbtNode, rows: Frame): Promise<Frame> {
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
  if (node.materialized === 'view' || ![...types.values()].some((type) => ROUNDS.test(type))) return rows
  const columns = rows.names.map((name, i) => {
    const [quoted, type] = [build.project.engine.dialect.quoteName(name), types.get(names[i]!)!]
    return ROUNDS.test(type) ? `cast(${quoted} as ${type}) as ${quoted}` : quoted
  })
  const sql = `select ${columns.join(', ')} from ${NEW_ROWS}`
  return collect((await build.run(node, sql, new Map([[NEW_ROWS, rows]]))).result!)
}
