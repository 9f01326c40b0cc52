import { DUCKDB } from '../../sql/dialect.js'
import { keyword, tokenize, type Token } from '../../sql/tokens.js'
import { breakable } from './fit.js'
import { html, type Markup } from './markup.js'

/** Words that are often the names of columns, such as `date` and `value`, are left out. */
const KEYWORDS = new Set(
  `all alter and anti any as asc asof between by case cast create cross delete desc distinct drop else end except
  exclude exists false filter following from full group having if ilike in inner insert intersect interval into is join
  lateral left like limit matched merge natural not null nulls offset on or order outer over partition pivot preceding
  qualify recursive replace right rows select semi set table temp temporary then true unbounded union unpivot update
  using values view when where window with`.split(/\s+/),
)

type Colour = 'keyword' | 'string' | 'number' | 'comment'

export function colourSql(sql: string): Markup {
  return sqlColourer(sql)(sql.length)
}

/** Gives the next so many characters of the SQL each time, for a caller that has marks of its own to put between them. */
export function sqlColourer(sql: string): (length: number) => Markup {
  const runs = runsOf(sql)
  let [at, next] = [0, 0]
  return (length) => {
    const pieces: Markup[] = []
    for (const stop = Math.min(at + length, sql.length); at < stop;) {
      const { colour, end } = runs[next]!
      const text = breakable(sql.slice(at, Math.min(end, stop)))
      pieces.push(colour ? html`<span class="sql-${colour}">${text}</span>` : text)
      at = Math.min(end, stop)
      if (at === end) next++
    }
    return html`${pieces}`
  }
}

/** Each run starts where the one before it ends, so no character is lost. */
function runsOf(sql: string): { colour?: Colour; end: number }[] {
  const runs: ReturnType<typeof runsOf> = []
  const add = (end: number, colour?: Colour) => {
    const last = runs.at(-1)
    if (last && last.colour === colour) last.end = end
    else if (end > (last?.end ?? 0)) runs.push({ colour, end })
  }
  const addGap = (end: number) => add(end, sql.slice(runs.at(-1)?.end, end).trim() ? 'comment' : undefined)
  const tokens = tokenize(sql, DUCKDB)
  tokens.forEach((token, i) => {
    addGap(token.start)
    add(token.end, colourOf(token, tokens[i - 1]))
  })
  addGap(sql.length)
  return runs
}

function colourOf(token: Token, before: Token | undefined): Colour | undefined {
  if (token.kind === 'string' || token.kind === 'number') return token.kind
  return KEYWORDS.has(keyword(token)) && keyword(before) !== '.' ? 'keyword' : undefined
}
