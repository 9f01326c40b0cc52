import pl from 'nodejs-polars'
import type { Pattern } from '../pattern.js'

const spellings = new WeakMap<Pattern, string | undefined>()

/** A pattern as Polars takes it, unless it lacks some feature of it, such as looking around. */
export function polarsPattern(pattern: Pattern): string | undefined {
  if (!spellings.has(pattern)) {
    const spelling = `${pattern.ignoreCase ? '(?i)' : ''}^(?:${pattern.source})$`
    spellings.set(pattern, !pattern.backtracks && compiles(spelling) ? spelling : undefined)
  }
  return spellings.get(pattern)
}

function compiles(spelling: string): boolean {
  try {
    pl.DataFrame({ text: [''] }).select(pl.col('text').str.contains(spelling))
    return true
  } catch {
    return false
  }
}
