import { relative } from 'node:path'
import { project } from '../../project.js'
import { checkFeaturePaths, type SuiteFlags } from '../../suite/run-suite.js'
import { listNames, plural } from '../../text/words.js'
import { BAD_INPUT } from '../exit.js'
import { Changes, type FileChange } from './changes.js'
import { Ledger } from './ledger.js'
import type { Outcome } from './messages.js'
import { Outputs } from './outputs.js'
import { baseOf, CODE } from './paths.js'
import { Runner } from './runner.js'

/** What is printed at the end of a run may still be on its way to a log. */
const LOG_MS = 300

const shown = (path: string) => relative(project.folder, path)

export async function watch(paths: string[], flags: SuiteFlags): Promise<void> {
  checkFeaturePaths(paths)
  await new Watch(paths, flags).forever()
}

class Watch {
  readonly #ledger = new Ledger()
  readonly #outputs = new Outputs((path) =>
    console.log(`${shown(path)} changes in every run, so it is taken for the run's own output.`),
  )
  readonly #changes = new Changes(project.folder, {
    // The run is void already, and may be stuck in the code that has just been mended.
    change: (path) => {
      if (CODE.test(path) && this.#endedAt === Infinity && !this.#outputs.isWritten(path)) void this.#runner?.stop()
    },
    error: (error) => {
      console.error(`error: Files cannot be watched, so results could go stale. ${String(error)}`)
      void this.#exit(BAD_INPUT)
    },
  })
  #runner: Runner | undefined
  #endedAt = 0

  constructor(
    private readonly paths: string[],
    private readonly flags: SuiteFlags,
  ) {}

  async forever(): Promise<never> {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void this.#exit(0))
    process.stdout.on('error', () => void this.#exit(0))
    await this.#changes.ready
    console.log('Running the features.')
    for (;;) {
      const outcome = await this.#run()
      let changed = await this.#apply(await this.#changes.take())
      this.#endedAt = Date.now()
      if (changed.length > 0) {
        this.#ledger.drop(outcome.results)
        console.log(`${listNames(changed)} changed during the run. Running again.`)
        continue
      }
      console.log(this.#summary(outcome))
      while (changed.length === 0) {
        await this.#changes.next()
        changed = await this.#apply(await this.#changes.take())
      }
      console.log(`\n${listNames(changed)} changed.`)
    }
  }

  async #run(): Promise<Outcome> {
    const [ledger, startedAt] = [this.#ledger, Date.now()]
    this.#endedAt = Infinity
    this.#outputs.startRun()
    if (!this.#runner || this.#runner.isOver) this.#runner = new Runner(this.#hear)
    const { paths, flags } = this
    const standing = [...ledger.results.keys()]
    const outcome = await this.#runner.run({ paths, flags, standing, wordings: ledger.wordings })
    if (!outcome.isReusable) await this.#runner.stop()
    ledger.enter(outcome)
    const used = outcome.results.flatMap(({ feature, uses }) => [
      feature,
      ...uses.map(([use, path]) => (use === 'data' ? baseOf(path, project.folder) : path)),
    ])
    await Promise.all([...ledger.kept, ...used].map((path) => this.#changes.follow(path, startedAt)))
    return outcome
  }

  readonly #hear = (use: 'kept' | 'written', path: string): void => {
    if (use === 'written') this.#outputs.noteWritten(path)
    else this.#ledger.keep(path)
  }

  /** Voids what the changes touch, and names those that are not the run's own. */
  async #apply(changes: readonly FileChange[]): Promise<string[]> {
    const real = changes
      .map((change) => ({ ...change, ...this.#ledger.reachOf(change.path) }))
      .filter(({ path, at, isNew, isGuess }) => {
        if (at <= this.#endedAt + (isGuess ? LOG_MS : 0)) return !this.#outputs.has(path, { isRead: !isGuess, isNew })
        this.#outputs.disown(path)
        return true
      })
    for (const { results } of real) this.#ledger.drop(results)
    if (real.some(({ needsRestart }) => needsRestart)) await this.#runner?.stop()
    return real.map(({ path }) => shown(path))
  }

  #summary({ printed, results, suite }: Outcome): string {
    const all = [...this.#ledger.results.values()]
    const failing = all.filter(({ hasPassed }) => !hasPassed)
    const earlier = failing.filter((result) => !results.includes(result))
    const state = !suite
      ? 'The features could not be run.'
      : all.length === 0
        ? 'There are no scenarios to run.'
        : `Ran ${results.length} of ${plural(all.length, 'scenario')}. ${failing.length || 'None'} failing.`
    const lines = suite ? earlier.map(({ place, name }) => `Still failing: ${place} ${name}`) : []
    return [printed.trim(), [...lines, `${state} Watching for changes.`].join('\n')].filter(Boolean).join('\n\n')
  }

  async #exit(code: number): Promise<void> {
    await this.#runner?.stop()
    process.exit(code)
  }
}
