import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { FramesError, SpecError } from '../../errors.js'
import { writeWhole } from '../../files/drafts.js'
import { shownPath } from '../../files/errors.js'
import { failureOf, RunLog, type Planned } from '../../suite/run-log.js'
import { checkFeaturePaths, configureSuite, runSuite, type SuiteFlags } from '../../suite/run-suite.js'
import { indent } from '../../text/layout.js'
import { plural, quote } from '../../text/words.js'
import { FOUND_PROBLEMS } from '../exit.js'
import { withProgress } from '../progress.js'
import { CHANGED, draft } from './draft.js'
import { Expectations, placeOf } from './expectations.js'
import type { Rewrite } from './rewrite.js'
import { applySplices } from './splice.js'

export interface AcceptFlags extends SuiteFlags {
  yes?: boolean
}

export async function accept(paths: string[], { yes, ...flags }: AcceptFlags): Promise<void> {
  checkFeaturePaths(paths)
  const startedAt = Date.now()
  const { found, left, stopped, sources, failures } = await runFeatures(paths, flags)
  const agreed: Rewrite[] = []
  let offered = 0
  for (const expectation of found) {
    const [first] = expectation.failed
    if (!first) continue
    const place = placeOf(first.turn) + (expectation.file ? `: ${shownPath(expectation.file)}` : '')
    const change = await draft(expectation, { startedAt, sources }).catch((error: unknown) => {
      if (!(error instanceof FramesError)) throw error
      left.set(place, error.message)
    })
    if (!change) continue
    offered++
    console.log(`${place}: ${quote(first.turn.written.pickle.name)}\n\n${indent(change.shown)}\n`)
    if (yes || (process.stdin.isTTY && (await confirm('Accept the actual rows? [y/N] ')))) agreed.push(change)
  }
  const written = write(agreed, left)

  for (const [place, reason] of left) console.log(`${place}: Left alone. ${reason}`)
  const others = failures.filter(({ id }) => !stopped.has(id))
  for (const { text } of others) console.log(text)
  const rest = left.size > 0 ? ` Left ${left.size} alone.` : ''
  if (offered === 0) console.log(`There is nothing to accept.${rest}`)
  else if (yes || process.stdin.isTTY) console.log(`Accepted ${written} of ${plural(offered, 'change')}.${rest}`)
  else console.log(`Nothing was changed, since there is no terminal to ask on. To accept without asking, add --yes.`)
  if (written < offered || left.size + others.length > 0) process.exitCode = FOUND_PROBLEMS
}

async function runFeatures(paths: string[], flags: SuiteFlags) {
  const { options } = await configureSuite(paths, flags)
  const expectations = new Expectations()
  const { success, printed, log } = await withProgress((show) => {
    show('Running the features')
    return runSuite({ ...options, runtime: { ...options.runtime, failFast: false, retry: 0 } }, expectations)
  })
  const failures = [...log.planned.values()].flatMap((planned) => describeFailure(planned, log) ?? [])
  if (!success && failures.length === 0)
    throw new SpecError(`The features could not be run, so nothing was changed.\n\n${printed}`.trim())
  if (log.planned.size === 0) throw new SpecError('No scenario was found. Check the paths and the tags.')
  return { ...expectations, sources: log.sources, failures, found: expectations.all() }
}

function describeFailure(planned: Planned, log: RunLog): { id: string; text: string } | undefined {
  const { step, result } = failureOf(planned) ?? {}
  if (!result) return undefined
  const { id, uri, name } = planned.pickle
  const what = `${step ? `The step ${quote(step.text)}` : 'A hook'} is ${result.status.toLowerCase()}.`
  const remedy = String(result.status) === 'UNDEFINED' ? ' To find the nearest, run: npx cucumber-frames lint' : ''
  const [reason] = (result.exception?.message ?? result.message ?? what + remedy).split('\n', 1)
  return { id, text: `${step ? `${uri}:${log.lineOf(step)}` : uri}: ${quote(name)} still fails. ${reason}` }
}

/** The end of the input, or Ctrl-C, leaves every file as it is. */
function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout })
  return new Promise<boolean>((resolve, reject) => {
    terminal.once('close', () => reject(new SpecError('Stopped. Nothing was changed.')))
    terminal.question(question, (answer) => resolve(/^y(?:es)?$/i.test(answer.trim())))
  }).finally(() => terminal.close())
}

/** Gives the number of changes that were written. A file may have been edited while a question waited. */
function write(changes: readonly Rewrite[], left: Map<string, string>): number {
  const fresh = changes.filter(({ path, before }) => {
    const isFresh = existsSync(path) && readFileSync(path).equals(before)
    if (!isFresh) left.set(shownPath(path), CHANGED)
    return isFresh
  })
  const files = [...new Map(fresh.map((change) => [change.path, change])).values()].map((change) => {
    const splices = fresh.flatMap((each) => (each.path === change.path && 'splice' in each ? each.splice : []))
    const content = 'bytes' in change ? change.bytes : applySplices(change.before.toString(), splices)
    return { path: change.path, fill: (draft: string) => writeFileSync(draft, content, { flush: true }) }
  })
  writeWhole(files)
  return fresh.length
}
