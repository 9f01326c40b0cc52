import { fileURLToPath } from 'node:url'
import type { Script } from '../../engines/script.js'
import { SpecError } from '../../errors.js'
import { describeValue } from '../../tables/api.js'
import type { Job } from '../job.js'
import { sqlJob } from './job.js'

/**
 * A SQL file as a transformation, to hand to `defineTransformation`. It reads tables by their names. The file is looked
 * for when it runs: beside the feature, then under the `resources` setting.
 */
export function sqlFile(path: string | URL): Job {
  if (typeof path !== 'string' && !(path instanceof URL)) {
    throw new SpecError(`sqlFile() takes the path of a file, but got ${describeValue(path)}.`)
  }
  return sqlJob((scenario) => readScript(scenario.findPath(path instanceof URL ? fileURLToPath(path) : path)))
}

async function readScript(path: string): Promise<Script> {
  const [{ readText }, { shownPath }] = await Promise.all([
    import('../../files/text.js'),
    import('../../files/errors.js'),
  ])
  return { text: readText(path), file: shownPath(path) }
}
