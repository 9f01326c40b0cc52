import { mkdirSync, readdirSync } from 'node:fs'
import { inProject, type Files, type RunOptions } from '../support/project.js'

// Cucumber looks for a package from its own folder, which a linked project does not hold.
export const FORMATTER = './node_modules/cucumber-frames/dist/report/formatter.js'

export const IMPORTS = `
  import 'cucumber-frames/steps'
  import * as cucumber from '@cucumber/cucumber'
  import * as frames from 'cucumber-frames'
`

export type Reported = Awaited<ReturnType<typeof report>>

/** Runs a project with both reports, and gives them with the files named in `also`. */
export function report(files: Files, { args = [], env }: RunOptions = {}, also: string[] = []) {
  return inProject(files, async (project) => {
    const temporary = project.path('temporary')
    mkdirSync(temporary)
    const formats = ['html', 'md'].flatMap((extension) => ['--format', `"${FORMATTER}":"out/report.${extension}"`])
    const run = await project.cucumber({
      args: [...formats, ...args],
      env: { TMPDIR: temporary, TEMP: temporary, ...env },
    })
    return {
      ...run,
      html: project.read('out/report.html'),
      markdown: project.read('out/report.md'),
      others: also.map((name) => project.read(name)),
      leftBehind: readdirSync(temporary),
    }
  })
}

/** What stands under the first heading that ends in `title`, up to the next heading. */
export function partOf(markdown: string, title: string) {
  const part = markdown.split(/^(?=#+ )/m).find((each) => each.split('\n', 1)[0].endsWith(title))
  if (part === undefined) throw new Error(`No heading ends in "${title}":\n${markdown}`)
  return part
}
