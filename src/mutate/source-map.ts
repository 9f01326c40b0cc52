import { diffArrays } from 'diff'
import type { FileSql } from '../runtimes/overrides.js'
import type { Span } from '../sql/outline.js'
import { tokenize } from '../sql/tokens.js'
import { JINJA, originsOf } from './template.js'

/**
 * Leads from SQL as it ran to the file that it was rendered from. What came wholly out of Jinja, such as a macro's SQL, has
 * no place there.
 */
export function sourceMap(ran: FileSql, source: string): (span: Span) => Span | undefined {
  if (ran.text === source) return ({ start, end }) => ({ start, end })
  const from = tokenize(ran.text, ran.dialect)
  const twins = twinsByTemplate(from, ran.text, source) ?? twinsByDiff(from, ran, source)

  return ({ start, end }) => {
    const inside = from.filter((token) =>
      start === end ? token.end === end : token.start >= start && token.end <= end,
    )
    const written = inside.flatMap((token) => twins.get(token) ?? [])
    if (written.length === 0) return undefined
    // In a loop, what ran later may be written earlier.
    written.sort((a, b) => a.start - b.start)
    const [first, last] = [written[0]!, written.at(-1)!]
    if (start === end) return { start: last.end, end: last.end }
    // It may start or end with what a tag gave.
    const before = twins.has(inside[0]!)
      ? ''
      : (/\{\{(?:(?!\{\{).)*\}\}\s*$/s.exec(source.slice(0, first.start))?.[0] ?? '')
    const after = twins.has(inside.at(-1)!) ? '' : (/^\s*\{\{.*?\}\}/s.exec(source.slice(last.end))?.[0] ?? '')
    return { start: first.start - before.length, end: last.end + after.length }
  }
}

/** The tokens that stand in the file as they ran. */
function twinsByTemplate(from: readonly Span[], text: string, source: string): Map<Span, Span> | undefined {
  const origins = originsOf(text, source)
  if (!origins) return undefined
  const bare = (whole: string, { start, end }: Span) => whole.slice(start, end).replace(/\s/g, '')
  return new Map(
    from.flatMap((token) => {
      const [start, last] = [origins.get(token.start), origins.get(token.end - 1)]
      const twin = start === undefined || last === undefined ? undefined : { start, end: last + 1 }
      return twin && bare(source, twin) === bare(text, token) ? [[token, twin] as const] : []
    }),
  )
}

/** For Jinja that cannot be followed, such as `raw` or `break`. */
function twinsByDiff(from: Span[], ran: FileSql, source: string): Map<Span, Span> {
  const plain = source.replace(JINJA, (jinja) => ' '.repeat(jinja.length))
  const to = tokenize(plain, ran.dialect)
  const twins = new Map<Span, Span>()
  let [i, j] = [0, 0]
  const texts = (tokens: Span[], text: string) => tokens.map(({ start, end }) => text.slice(start, end))
  for (const { added, removed, count } of diffArrays(texts(from, ran.text), texts(to, plain))) {
    if (!added && !removed) for (let k = 0; k < count; k++) twins.set(from[i + k]!, to[j + k]!)
    if (!added) i += count
    if (!removed) j += count
  }
  return twins
}
