import { doubtAtLevel2, doubtingAtLevel2 } from '../doubts.js'
import { hasRoutine, routineOf } from '../engines/routines.js'
import { FramesError, SpecError } from '../errors.js'
import { splitStatements } from '../sql/statements.js'
import { clip } from '../text/layout.js'
import { quote } from '../text/words.js'
import type { Builder, Runner } from './builder.js'
import type { DbtNode, Hook } from './project.js'
import type { Rendered } from './render.js'

/** What has no bearing on any row: grants, upkeep, transactions, exports and most settings. */
const KEEPS_ROWS =
  /^(?:grant|revoke|analy[sz]e|vacuum|optimize|comment|begin\s*(?:transaction|$)|commit|checkpoint|cluster|declare|install|load\s+\w+$|set|pragma|export|unload|copy\s[^]*\bto\s+'|use\s+(?:role|warehouse)|(?:create|drop)\s+(?:unique\s+)?(?:index|statistics)|alter\s+\w+\s[^]*\b(?:owner|cluster|constraint|key|tblproperties|options|comment|tag|query_tag)\b)/i
/** A hook that cannot be rendered is judged by the name of its macro. */
const LOOKS_HARMLESS =
  /^\s*\{\{-?\s*[\w.]*(?:grant|log\b|log_|index|comment|vacuum|analy|optimi|_key|_tag)[^}]*\}\}\s*$/i
/** What later SQL needs, though it is in no table. */
const PREPARES =
  /^(?:create\s+(?:extension|schema)\b|(?:alter\s+session\s+)?set\s+(?:\w+\s+)?(?:time\s*zone|lc_|datestyle|week_|default_\w*order|integer_division))/i
/** Nothing else is run, since it could reach real files and databases. */
const STAYS_INSIDE =
  /^(?:select|with|insert|update|delete|merge|truncate|call|do|(?:create|drop|alter)\s+(?:or\s+replace\s+)?(?:\w+\s+)?(?:table|view))\b(?![^]*(?:\bread_\w+\s*\(|\bfrom\s+'[^']*[./]))/i
const MAKES_TABLE = /^(?:create|drop)\s+(?:\w+\s+){0,3}?(?:table|view)\s+(?:if\s+(?:not\s+)?exists\s+)?([^\s(]+)/i

/** Runs a node's hooks of these kinds, as far as they bear on rows. One that cannot run is a doubt. */
export async function runHooks(
  build: Builder,
  node: DbtNode,
  names: Hook['name'][],
  fullRefresh = false,
): Promise<void> {
  const { workspace, inputs } = build
  for (const hook of (node.hooks ?? []).filter(({ name }) => names.includes(name))) {
    const title =
      node.kind === 'operation' ? `The project's ${hook.name}` : `The ${hook.name} of ${quote(node.names[0])}`
    const run: Runner = (sql, used) => runStatements(build, node, { sql, used: [...used] }, title)
    try {
      await doubtingAtLevel2(async () => {
        // dbt has rendered a header already.
        const { sql, used } =
          hook.name === 'sql_header'
            ? { sql: hook.text, used: [] }
            : await build.render(node, { text: hook.text, fullRefresh }, run)
        await run(sql, used)
      })
    } catch (error) {
      if (!(error instanceof FramesError) || inputs.scenario.signal.aborted) throw error
      const cause = error.message.split('\n')[0]!
      workspace.noteNotRun(`${title} is not run. ${cause}`)
      if (LOOKS_HARMLESS.test(hook.text)) continue
      doubtAtLevel2(
        `${title} may change rows, and is not run, so dbt may give another answer. ${cause}\n` +
          'Give what it needs, or tag the scenario @lenient if it has no bearing here.',
      )
    }
  }
}

async function runStatements(build: Builder, node: DbtNode, { sql, used }: Rendered, title: string): Promise<void> {
  const { workspace, project, inputs } = build
  for (const { text } of splitStatements(sql, project.engine.dialect)) {
    const routine = routineOf({ text })
    // What the scenario has made or given stands in for what the project would make.
    if (routine !== undefined && hasRoutine(routine, inputs.kept)) continue
    if (node.kind === 'operation' && makesGivenTable(build, text)) continue
    if (routine !== undefined || PREPARES.test(text)) await workspace.prepare(node, text)
    else if (KEEPS_ROWS.test(text)) workspace.noteNotRun(`${title} is not run where it changes no row.`)
    else if (STAYS_INSIDE.test(text)) await build.execute(node, { sql: text, used })
    else throw new SpecError(`It may reach beyond the scenario's tables, with: ${clip(text.split('\n')[0]!, 60)}`)
  }
}

function makesGivenTable({ inputs }: Builder, statement: string): boolean {
  const made = `.${MAKES_TABLE.exec(statement)?.[1]?.replace(/["`]/g, '').toLowerCase()}`
  return inputs.tableNames.some((name) => made.endsWith(`.${name.toLowerCase()}`))
}
