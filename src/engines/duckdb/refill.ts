import type { FrameIn } from '../../runtimes/duckdb/frame-in.js'
import { qualify, sqlOf } from '../../runtimes/duckdb/qualified-name.js'
import type { Session } from '../../runtimes/duckdb/session.js'
import { DUCKDB } from '../../sql/dialect.js'
import { keyword, tokenize } from '../../sql/tokens.js'
import type { Loaded } from '../history.js'

/** Replaces the rows of tables, and keeps their definitions. Tables with foreign keys step aside meanwhile. */
export async function refill(
  session: Session,
  loaded: ReadonlyMap<string, Loaded>,
  replaced: ReadonlyMap<string, FrameIn>,
): Promise<void> {
  // Oldest first, so parents come before their children.
  const tables = [...loaded].slice([...loaded.keys()].findIndex((name) => replaced.has(name)))
  const [deletes, inserts] = [[] as string[], [] as string[]]
  for (const [name, { kind, at, sql = '' }] of tables) {
    const words = tokenize(sql, DUCKDB).map(keyword)
    const rows = replaced.get(name)
    if (!rows && !(kind === 'table' && words.includes('references'))) continue
    const staging = qualify(`(staging ${inserts.length})`, true)
    await (rows?.createAt(session, staging) ?? session.run(`create temp table ${sqlOf(staging)} as from ${sqlOf(at)}`))
    const { columnCount } = await session.run(`from ${sqlOf(staging)} limit 0`)
    const generated = generatedColumns(words)
    const columns = Array.from({ length: columnCount }, (_, i) => (generated.includes(i) ? [] : `#${i + 1}`)).flat()
    deletes.unshift(`delete from ${sqlOf(at)}`)
    inserts.push(
      `insert into ${sqlOf(at)} select ${columns.join()} from ${sqlOf(staging)}; drop table ${sqlOf(staging)}`,
    )
  }
  await session.run([...deletes, ...inserts].join(';'))
}

/** The positions of the columns of a `CREATE TABLE` that are computed, and cannot be inserted. */
function generatedColumns(words: readonly string[]): number[] {
  let [depth, column] = [0, 0]
  return words.flatMap((word, i) => {
    depth += word === '(' ? 1 : word === ')' ? -1 : 0
    if (depth === 1 && word === ',') column++
    return depth === 1 && word === 'generated' && words[i + 1] === 'always' ? column : []
  })
}
