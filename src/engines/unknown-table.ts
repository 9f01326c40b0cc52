import { nearest, quote, unknownName } from '../text/words.js'

export function unknownTable(name: string, tableNames: readonly string[]): string {
  if (name.toLowerCase() === 'result') return 'To use a result in SQL, end its step with a name: as "totals".'
  const bare = (each: string) => each.slice(each.lastIndexOf('.') + 1).toLowerCase()
  const guess = nearest(bare(name), tableNames.map(bare))
  const near = tableNames.filter((each) => bare(each) === guess)
  if (near.length === 0)
    return `${unknownName('table', name, tableNames)} To give it, write: Given the table ${quote(name)}:`
  return `There is no table ${quote(name)}. Did you mean ${near.map(quote).join(' or ')}? SQL finds a table only by the whole name that it was given.`
}
