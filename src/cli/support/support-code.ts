import { fork } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Pickle } from '@cucumber/messages'
import { once } from '../../lazy.js'
import { packageFile } from '../../package-files.js'
import { addEveryday, addPhrases } from '../../steps/phrases/load.js'
import { Phrasebook } from '../../steps/phrases/phrasebook.js'
import { readPhrases } from '../../steps/phrases/read.js'
import { NOTHING_KNOWN, sourceFiles, type Question, type Survey } from './survey.js'

const PATIENCE_SECONDS = 60

const mentionsCells = once(() => sourceFiles().some((path) => readFileSync(path, 'utf8').includes('defineCell')))

/** What a project defines and runs, as Cucumber has it. */
export class SupportCode {
  readonly book = new Phrasebook()
  readonly #leftOut: ReadonlySet<string>

  private constructor(readonly survey: Survey) {
    const { stepPatterns, hasEveryday, phraseFiles, gap, leftOut } = survey
    this.#leftOut = new Set(leftOut)
    this.book.isOwnStep = (text) => stepPatterns.some((pattern) => text.search(pattern) !== -1)
    if (hasEveryday || gap) addEveryday(this.book)
    readPhrases(this.book, phraseFiles)
    if (gap) addPhrases(this.book, '**/*.phrases')
  }

  static async load(question: Question): Promise<SupportCode> {
    return new SupportCode(await ask(question))
  }

  /** False if a run may have definitions that were not seen. */
  get isKnown(): boolean {
    return this.survey.gap === undefined
  }

  /** Whether a step that nothing here defines is surely undefined in a run. */
  canJudge(text: string, { tags }: Pickle): boolean {
    if (this.survey.unloaded.some((wording) => mayMatch(wording, text))) return false
    return this.isKnown && !tags.some(({ name }) => this.survey.tagsOfScripts.includes(name))
  }

  runs(path: string, line: number): boolean {
    return !this.#leftOut.has(`${resolve(path)}:${line}`)
  }

  mayCompute(cell: string): boolean {
    return this.survey.cellPatterns.some((pattern) => pattern.test(cell)) || (!this.isKnown && mentionsCells())
  }
}

/** Whether a text has all the plain words of an expression or a pattern. */
function mayMatch(wording: string, text: string): boolean {
  const words = wording.replace(/\{.*?\}|\(.*?\)|\[.*?\]|\\.|\S+\/\S+/g, ' ').match(/\p{L}+/gu)
  return words?.every((word) => text.includes(word)) ?? false
}

/** In another process, since support code may print, hang or exit. */
function ask(question: Question): Promise<Survey> {
  const child = fork(packageFile('dist/cli/support/child.js'), {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
  })
  let known = NOTHING_KNOWN
  let timer: NodeJS.Timeout
  return new Promise<Survey>((done) => {
    const giveUp = (why: string) => done({ ...known, gap: `The support code ${why} while it loaded.` })
    timer = setTimeout(() => giveUp(`took more than ${PATIENCE_SECONDS} seconds`), PATIENCE_SECONDS * 1000)
    child.on('message', ({ survey, isLast }: { survey: Survey; isLast?: true }) =>
      isLast ? done(survey) : (known = survey),
    )
    child.on('close', (code, signal) => giveUp(`ended Node, with exit code ${code ?? signal},`))
    child.on('error', ({ message }) => giveUp(`failed with "${message}"`))
    child.send(question)
  }).finally(() => {
    clearTimeout(timer)
    child.kill('SIGKILL')
  })
}
