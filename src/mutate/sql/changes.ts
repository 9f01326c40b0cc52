import type { ScenarioContext } from '../../runtimes/context.js'
import type { FileSql } from '../../runtimes/overrides.js'
import { outlineOf, splitAt } from '../../sql/outline.js'
import { tokenize } from '../../sql/tokens.js'
import type { Change, Level } from './change.js'
import { caseChanges, conditionChanges } from './conditions.js'
import { keywordChanges, windowChanges } from './keywords.js'
import { sitesOf } from './parsers.js'
import { valueChanges } from './values.js'

const HOLDS_RULES = /^(?:select|with|from|values|\(|insert|update|delete|merge|create|copy|(?:un)?pivot)$/
const HOLDS_NO_RULE =
  /^(?:drop|truncate|use|commit|rollback|start|grant|revoke|comment|analyze|vacuum|checkpoint|attach|detach|load|show|desc(?:ribe)?)$/

/** Every change of a script, in the order of its text, and where the statements start that may hold a rule and have none. */
export async function changesOf(
  scenario: ScenarioContext,
  script: Omit<FileSql, 'file'>,
): Promise<{ changes: Change[]; unparsed: number[] }> {
  const { text: sql, dialect } = script
  const tokens = tokenize(sql, dialect)
  const changes: Change[] = []
  const unparsed: number[] = []
  for (const { items } of splitAt(outlineOf(tokens), ({ word }) => word === ';')) {
    const isDefinition = items[0]!.word === 'create' && !items.some(({ word }) => word === 'as')
    const isBare = items.length <= 2 && /^(?:begin|end)$/.test(items[0]!.word)
    if (HOLDS_NO_RULE.test(items[0]!.word) || isDefinition || isBare) continue
    const sites = HOLDS_RULES.test(items[0]!.word) && (await sitesOf(scenario, sql, items, dialect.name))
    if (!sites) unparsed.push(items[0]!.start)
    else changes.push(...valueChanges(sql, tokens, sites), ...structureChanges({ sql, items }))
  }
  return { changes: changes.sort((a, b) => a.start - b.start), unparsed }
}

function structureChanges(level: Level): Change[] {
  const own = [conditionChanges, caseChanges, keywordChanges, windowChanges].flatMap((find) => find(level))
  const deeper = level.items.flatMap(({ word, inner }) =>
    inner ? structureChanges({ sql: level.sql, items: inner, within: word }) : [],
  )
  return [...own, ...deeper]
}
