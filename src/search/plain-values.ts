import { attempt } from '../errors.js'
import { parseValue } from '../types/cells.js'
import type { DataType, Value } from '../types/model.js'

/** One value or more of each type, the plainest first. */
export const PLAIN = [
  '1',
  '2',
  '0',
  '-1',
  '0.75',
  '0.3333',
  'a',
  'b',
  'true',
  'false',
  '2024-01-31',
  '12:00:00',
  '1h',
  '[]',
  '{}',
]

const BY_NAME: [RegExp, string][] = [
  [/_at$|time/i, '2024-01-31 09:30:00'],
  [/date|day$|_on$/i, '2024-01-31'],
  [/^(?:is|has)_/i, 'true'],
  [/name|status|type|mail|country|city|method|description|category|currency/i, 'a'],
]

export function plainValue(type: DataType): Value {
  return parsed(PLAIN, type)[0] ?? null
}

/** For a column of which only the name is known. */
export function plainCell(name: string): string {
  return BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? '1'
}

const parses = new WeakMap<DataType, Map<string, Value | undefined>>()

/** The values of those texts that fit a type. Each is tried once, since a refusal is slow. */
export function parsed(texts: readonly string[], type: DataType): Value[] {
  const known = parses.get(type) ?? new Map<string, Value | undefined>()
  parses.set(type, known)
  for (const text of texts)
    if (!known.has(text))
      known.set(
        text,
        attempt(() => parseValue(text, type)),
      )
  return texts.map((text) => known.get(text)).filter((value) => value !== undefined)
}
