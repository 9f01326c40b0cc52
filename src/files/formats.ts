import { basename } from 'node:path'

export type Format = 'csv' | 'tsv' | 'json' | 'jsonl' | 'markdown' | 'xlsx' | 'parquet' | 'arrow' | 'arrows' | 'avro'

const FORMATS = new Map<string, Format>([
  ['csv', 'csv'],
  ['psv', 'csv'],
  ['txt', 'csv'],
  ['tsv', 'tsv'],
  ['tab', 'tsv'],
  ['json', 'json'],
  ['jsonl', 'jsonl'],
  ['ndjson', 'jsonl'],
  ['md', 'markdown'],
  ['markdown', 'markdown'],
  ['xlsx', 'xlsx'],
  ['xlsm', 'xlsx'],
  ['parquet', 'parquet'],
  ['pq', 'parquet'],
  ['arrow', 'arrow'],
  ['feather', 'arrow'],
  ['ipc', 'arrow'],
  ['arrows', 'arrows'],
  ['avro', 'avro'],
])

/** The extension, with any that Spark adds for its compression, as in `.snappy.parquet` and `.csv.gz`. */
const EXTENSION = /(?:\.(?:snappy|gz|gzip|zstd|lz4|brotli))?\.(\w+?)(?:\.gz)?$/i

/** The format that a file's name promises. */
export function formatOf(path: string): Format | undefined {
  return FORMATS.get(EXTENSION.exec(path)?.[1]!.toLowerCase() ?? '')
}

export function isDataFile(path: string): boolean {
  return formatOf(path) !== undefined
}

/** `orders`, for `shop/orders.csv.gz`. */
export function tableNameOf(path: string): string {
  return basename(path).replace(EXTENSION, '')
}
