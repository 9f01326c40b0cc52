import { SpecError } from '../errors.js'
import { outlineOf, type Item } from '../sql/outline.js'
import type { Token } from '../sql/tokens.js'

const VERBS = /^(?:copy|export|attach|insert|merge|update|delete|create|replace|truncate|set|pragma|call)$/
const BEFORE_A_DATABASE = /^(?:attach|export|or|replace|database|if|not|exists)$/
const OUTPUT_SETTINGS = /^(?:profil(?:e|ing)_output|log_query_path|http_logging_output|storage_path)$/
const SPARK_FORMATS = /^(?:delta|parquet|csv|json|orc|avro|text)$/

/** A path that SQL writes. */
export interface WrittenPath {
  path: string
  /** Whether SQL reads what is there, as it does a database. */
  isOpened: boolean
}

/** The files and folders that a statement of DuckDB or Spark writes. It throws if it cannot tell which they are. */
export function pathsWrittenBy(tokens: readonly Token[]): WrittenPath[] {
  const items = unwrap(outlineOf(tokens))
  const words = items.map(({ word }) => word)
  const pathAt = (item: Item | undefined, isOpened = false): WrittenPath[] => {
    const token = tokens.find(({ start }) => start === item?.start)
    if (!token || /^(?::memory:.*)?$/.test(token.value)) return []
    if (token.kind !== 'string' && !(token.kind === 'name' && /[./]/.test(token.value)))
      throw new SpecError('It writes a file whose path is not a plain text in quotes.')
    return [{ path: token.value, isOpened }]
  }
  const after = (word: string) => (words.includes(word) ? items[words.indexOf(word) + 1] : undefined)
  const database = () => items.find(({ word }) => !BEFORE_A_DATABASE.test(word))
  switch (words[0]) {
    case 'copy':
      return words[1] === 'from' ? [] : pathAt(after('to'))
    case 'export':
      return pathAt(after('to') ?? database())
    case 'attach':
      return pathAt(database(), true)
    case 'set':
    case 'pragma':
    case 'call': {
      const at = tokens.findIndex(({ value }) => OUTPUT_SETTINGS.test(value.toLowerCase()))
      const value = at === -1 ? undefined : tokens.slice(at + 1).find(({ kind }) => kind === 'string')
      return value ? pathAt({ ...value, word: '' }) : []
    }
  }
  if (!VERBS.test(words[0] ?? '')) return []
  const isText = (item?: Item) => tokens.some(({ start, kind }) => start === item?.start && kind === 'string')
  const byFormat = items.find((_, i) => words[i - 1] === '.' && SPARK_FORMATS.test(words[i - 2]!) && i <= 5)
  return [
    ...pathAt([after('directory')].find(isText)),
    ...pathAt([after('location')].find(isText), true),
    ...pathAt(
      tokens.some(({ start, kind }) => start === byFormat?.start && kind === 'name') ? byFormat : undefined,
      true,
    ),
  ]
}

/** The statement that `prepare … as` and `explain analyze` run. */
function unwrap(items: readonly Item[]): readonly Item[] {
  const [first] = items
  if (first?.word === '(' && items.length === 1) return unwrap(first.inner!)
  if (first?.word === 'prepare') return unwrap(items.slice(items.findIndex(({ word }) => word === 'as') + 1 || 1))
  if (first?.word !== 'explain') return items
  const start = items.findIndex(({ word }) => word === 'prepare' || VERBS.test(word))
  return unwrap(items.slice(start === -1 ? -1 : start).filter((item) => item !== first))
}
