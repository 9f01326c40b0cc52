import { fstatSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { once } from '../lazy.js'
import { openChannel } from '../record/channel.js'
import { buildReport } from './build.js'
import { renderPage } from './html/page.js'
import { renderMarkdown } from './markdown/document.js'
import type { Report } from './model.js'
import { RecordedRun } from './recorded-run.js'

/** What Cucumber hands a formatter. */
interface Context {
  on(event: 'message', handler: (envelope: object) => void): void
  write(text: string): void
  logger: { warn(message: string): void }
  stream: { writableEnded?: boolean }
  directory?: string
}

/** A run may have several targets. They share one log, since each record can be taken only once. */
let finishRun: (() => Report) | undefined

function follow(context: Context): () => Report {
  const { folder, close } = openChannel()
  const run = new RecordedRun(folder)
  context.on('message', run.log.add)
  return once(() => {
    finishRun = undefined
    try {
      return buildReport(run)
    } finally {
      close()
    }
  })
}

/** The formatter of `--format cucumber-frames/report:report.html`. A target that ends in `.md` gets Markdown. */
export default {
  type: 'formatter' as const,
  formatter(context: Context): () => void {
    const target = targetOf(context)
    const render = /\.(?:md|markdown)$/i.test(target ?? '') ? renderMarkdown : renderPage
    const finish = (finishRun ??= follow(context))

    const deliver = (streamIsOpen: boolean) => {
      process.off('exit', deliverLate)
      const text = render(finish())
      if (streamIsOpen || !target) context.write(text)
      else writeFileSync(target, text)
      // To standard error, since another formatter may own standard output.
      if (target) context.logger.warn(`Report: ${pathToFileURL(target).href}`)
    }
    // Cucumber 12 tells formatters nothing when a BeforeAll or AfterAll hook fails, and closes their streams first when
    // a feature cannot be read. Those runs need a report as much as any.
    const deliverLate = () => deliver(false)
    process.on('exit', deliverLate)
    return () => deliver(!context.stream.writableEnded)
  },
}

/** The file that a formatter's stream writes to, if it writes to one. */
function targetOf({ stream, directory }: Context): string | undefined {
  const { path, fd } = stream as { path?: unknown; fd?: unknown }
  if (typeof path === 'string') return path
  if (directory === undefined || typeof fd !== 'number') return undefined
  // Cucumber 12 gives only the open file and its folder.
  const opened = fstatSync(fd, { bigint: true })
  const isOpened = (file: string) => {
    try {
      const { ino, birthtimeNs } = statSync(file, { bigint: true })
      return ino === opened.ino && birthtimeNs === opened.birthtimeNs
    } catch {
      return false
    }
  }
  return readdirSync(directory)
    .map((name) => join(directory, name))
    .find(isOpened)
}
