import type { Statement } from '../sql/statements.js'
import { keptHistory } from './history.js'
import { keeping, type Kept } from './kept.js'

const ROUTINE =
  /^(?:create|drop)\s+(?:or\s+replace\s+)?(?:(?:temp|temporary|secure|table)\s+)*(?:function|macro|procedure|aggregate|type|domain)\s+(?:if\s+(?:not\s+)?exists\s+)?([^\s(]+)/i
const EXTENSION = /^create\s+extension\b/i

/** The functions that translated SQL has made. DuckDB never sees them: each later translation writes out their calls. */
export const keptFunctions = keeping<readonly { dialect: string; text: string }[]>([])

/** The bare name of the function, macro or type that a statement makes or drops. */
export function routineOf({ text }: Pick<Statement, 'text'>): string | undefined {
  return ROUTINE.exec(text)?.[1]!.split('.').at(-1)!.replace(/["`]/g, '').toLowerCase()
}

/** The statements of earlier steps that made the extensions, and the routines that `sql` names at any remove. */
export function routinesFor(sql: string, kept: Kept): Statement[] {
  const earlier = keptHistory.in(kept).flatMap(({ statements }) => statements)
  const needed = new Set(earlier.filter(({ text }) => EXTENSION.test(text)))
  const texts = [sql]
  for (const text of texts) {
    const words = new Set(text.toLowerCase().match(/[\p{L}\p{N}_$]+/gu))
    for (const statement of earlier.filter((each) => !needed.has(each) && words.has(routineOf(each) ?? ''))) {
      needed.add(statement)
      texts.push(statement.text)
    }
  }
  return earlier.filter((each) => needed.has(each))
}

export function hasRoutine(name: string, kept: Kept): boolean {
  return [...keptFunctions.in(kept), ...routinesFor(name, kept)].some((each) => routineOf(each) === name)
}
