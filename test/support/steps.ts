/** A table of a step, from rows with semicolons between them and commas between cells. */
export const rows = (text: string) =>
  text
    .split(';')
    .map((row) => `\n| ${row.split(',').join(' | ')} |`)
    .join('')

export const given = (name: string, text: string) => `Given the table "${name}":${rows(text)}\n`
export const expects = (words: string, text: string) => `Then ${words}:${rows(text)}\n`
export const checks = (subject: string, text: string) => expects(`${subject} passes the checks`, text)
export const sql = (text: string, name?: string) =>
  `When I run the SQL${name ? ` as "${name}"` : ''}:\n"""\n${text}\n"""\n`
