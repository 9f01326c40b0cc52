import type { Command } from 'commander'

/** Collects the values of a flag that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value]
}

/** Adds the options of reading a data file. Commander gives them back as `FileOptions`. */
export function addFileFlags(command: Command): Command {
  return command
    .optionsGroup('Reading the file:')
    .option('--delimiter <character>', 'the character between fields, or tab')
    .option('--quote <character>', 'the character around a field, or none')
    .option('--escape <character>', 'the character before a quote in a field, or backslash')
    .option('--comment <text>', 'what starts a line to pass over')
    .option('--short-rows <how>', 'padded, to give nulls to the columns that a row ends before')
    .option('--encoding <name>', 'such as windows-1251')
    .option('--header <line>', 'the number of the line that holds the names')
    .option('--no-header', 'the file has no row of names')
    .option('--no-infer', 'leave columns with no declared type as strings')
    .option('--null <text>', 'a text that stands for null; may be repeated', repeated)
    .option('--empty-text <text>', 'a text that stands for one with no characters')
    .option('--type-row', 'the row under the names holds types')
    .option('--date-format <format>', 'such as dd/MM/yyyy')
    .option('--decimal-mark <mark>', '. or ,')
    .option('--sheet <name>', "a workbook's sheet, by name or number")
    .option('--schema <columns>', 'types for some or all columns, such as "id int, name string"')
    .optionsGroup('Options:')
}
