import { pathToFileURL } from 'node:url'
import { once } from '../lazy.js'
import { openChannel } from '../record/channel.js'
import { buildReport } from './build.js'
import type { Report } from './model.js'
import { RunLog } from './run-log.js'
import { targetOf } from './target.js'

/** What Cucumber hands a formatter. */
interface Context {
  on(event: 'message', handler: (envelope: object) => void): void
  write(text: string): void
  logger: { warn(message: string): void }
  stream: object
  directory?: string
}

/** A run may have several targets. They share one log, since each record can be taken only once. */
let finishRun: (() => Report) | undefined

function follow(context: Context): () => Report {
  const { folder, close } = openChannel()
  const log = new RunLog(folder)
  context.on('message', (envelope) => log.add(envelope))
  return once(() => {
    finishRun = undefined
    try {
      return buildReport(log)
    } finally {
      close()
    }
  })
}

/** The formatter of `--format cucumber-frames/report:report.html`. A target that ends in `.md` gets Markdown. */
export default {
  type: 'formatter' as const,
  formatter(context: Context): () => Promise<void> {
    const target = targetOf(context.stream, context.directory)
    const finish = (finishRun ??= follow(context))
    return async () => {
      const isMarkdown = /\.(?:md|markdown)$/i.test(target ?? '')
      const { render } = await (isMarkdown ? import('./markdown/document.js') : import('./html/page.js'))
      context.write(render(finish()))
      // To standard error, since another formatter may own standard output.
      if (target) context.logger.warn(`Report: ${pathToFileURL(target).href}`)
    }
  },
}
