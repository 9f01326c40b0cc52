import { ANY_TYPE, type Cast } from './plan.js'

const WHOLE_DIGITS: Record<string, number> = {
  BOOLEAN: 1,
  TINYINT: 3,
  SMALLINT: 5,
  INTEGER: 10,
  BIGINT: 19,
  HUGEINT: 39,
}

/** How much the casts that give columns their values may round, cut or turn into text. Only its order means anything. */
export function lossOf(casts: readonly Cast[]): number {
  return casts.reduce((sum, cast) => sum + (cast.isOutermost ? riskOf(cast.from, cast.to) : 0), 0)
}

export function riskOf(from: string, to: string): number {
  if (from === to || from === ANY_TYPE) return 0
  // DuckDB rounds '1.5' to an integer, and cuts a time off a date. The finer types refuse what they cannot hold.
  if (from === 'VARCHAR') return to === 'DOUBLE' || to.startsWith('TIMESTAMP') ? 1 : 1.5
  if (to.startsWith('TIMESTAMP')) return Number(from !== 'DATE' && !from.startsWith('TIMESTAMP'))
  const [given, held] = [digitsOf(from), digitsOf(to)]
  if (to === 'DOUBLE') return Number(!given && from !== 'FLOAT')
  // A sum is a HUGEINT. One that does not fit is an error, and no loss.
  if (to === 'BIGINT') return Number(given?.scale !== 0)
  return Number(!given || !held || given.whole > held.whole || given.scale > held.scale)
}

function digitsOf(type: string): { whole: number; scale: number } | undefined {
  const [, width, scale] = /^DECIMAL\((\d+),(\d+)\)$/.exec(type) ?? []
  const whole = width ? Number(width) - Number(scale) : WHOLE_DIGITS[type.replace(/^U/, '')]
  return whole === undefined ? undefined : { whole, scale: Number(scale ?? 0) }
}
