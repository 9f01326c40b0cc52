import type { TableRef } from '../../world/case.js'
import type { StepDefinition } from '../definition.js'

const files = () => import('../../world/files.js')

export const fileSteps: StepDefinition[] = [
  {
    keyword: 'Given',
    pattern: 'the table "name" from "path"',
    summary:
      'Reads a CSV, TSV, JSON, Parquet, Arrow, Avro, xlsx or Markdown file, or a folder or glob of them, and infers any types it lacks.',
    example: 'Given the table "orders" from "data/orders.csv"',
    run: async ({ scenario }, name: string, path: string) => (await files()).giveFile(scenario, name, path, []),
  },
  {
    keyword: 'Given',
    pattern: 'the table "name" from "path" with:',
    takes: 'table',
    holds: 'file options',
    summary:
      'Reads a file with options: delimiter, quote, escape, comment, short rows, encoding, header, infer, null, empty text, type row, date format, decimal mark, sheet, schema.',
    example: `Given the table "orders" from "data/orders.csv" with:
  | date format | dd/MM/yyyy                      |
  | schema      | id bigint, amount decimal(10,2) |`,
    run: async ({ scenario, grid }, name: string, path: string) => (await files()).giveFile(scenario, name, path, grid),
  },
  {
    keyword: 'Given',
    pattern: 'the table "name" from this CSV:',
    takes: 'doc string',
    summary: 'Reads CSV that is pasted into the feature.',
    example: `Given the table "orders" from this CSV:
  """
  id,amount
  1,10.50
  """`,
    run: async ({ scenario, text }, name: string) => (await files()).giveCsv(scenario, name, text),
  },
  {
    keyword: 'Given',
    pattern: 'the lines of "path" as "name"',
    summary: 'Reads a text file into one column, named line.',
    example: 'Given the lines of "data/server.log" as "log"',
    run: async ({ scenario }, path: string, name: string) => (await files()).giveText(scenario, name, path, 'lines'),
  },
  {
    keyword: 'Given',
    pattern: 'the words of "path" as "name"',
    summary: 'Reads the words of each line into the columns c_0, c_1 and so on. Short lines are padded with n/a.',
    example: 'Given the words of "data/server.log" as "log"',
    run: async ({ scenario }, path: string, name: string) => (await files()).giveText(scenario, name, path, 'words'),
  },
  {
    keyword: 'When',
    pattern: 'I save TABLE to "path"[, (escaping formulas)]',
    isAside: true,
    summary: 'Writes a file under the working directory, in the format of its extension, whole or not at all.',
    example: 'When I save the result to "out/revenue.parquet"',
    run: async ({ scenario }, ref: TableRef, path: string, escaping?: string) =>
      (await files()).saveTable(scenario, ref, path, Boolean(escaping)),
  },
  {
    keyword: 'Then',
    pattern: 'TABLE equals the file "path"[, OPTIONS]',
    expects: 'file',
    statesRows: () => true,
    summary: 'A table has the columns, types and rows of a file. A file with no types takes those of the table.',
    example: 'Then the result equals the file "expected/revenue.csv", within 0.01',
    run: async ({ scenario }, ref: TableRef, path: string, options?: string) =>
      (await files()).expectFile(scenario, ref, path, options),
  },
]
