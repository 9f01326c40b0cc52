import { engineFor } from '../../engines/choose.js'
import type { Script } from '../../engines/script.js'
import type { ScenarioContext } from '../../runtimes/context.js'
import type { Job } from '../job.js'

/** Runs SQL on the engine that the settings name. */
export function sqlJob(scriptFor: (scenario: ScenarioContext) => Script | Promise<Script>): Job {
  return {
    async run(inputs) {
      const { scenario } = inputs
      const written = await scriptFor(scenario)
      const engine = await engineFor(scenario, inputs.dialect)
      const { file, text } = written
      const revised =
        file === undefined ? undefined : scenario.overrides.revise?.({ file, text, dialect: engine.dialect })
      const script = { file, text: revised ?? text }
      scenario.log.debug('sql', script.text)
      return { ...(await engine.run(script, inputs)), sql: script.text }
    },
  }
}
