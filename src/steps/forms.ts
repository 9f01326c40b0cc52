/** Every plain way to write a pattern: with and without each optional part, and with each choice made. */
export function formsOf(pattern: string): string[] {
  const found = /\[([^[\]]*)\]|\(([^)]*)\)|\bTABLE\b/.exec(pattern)
  if (!found) return [pattern]
  const [token, optional, choice] = found
  const ways = optional === undefined ? (choice?.split('|') ?? ['the result', 'the table "name"']) : ['', optional]
  const [before, after] = [pattern.slice(0, found.index), pattern.slice(found.index + token.length)]
  return [...new Set(ways.flatMap((way) => formsOf(before + way + after)))]
}
