import { resolve } from 'node:path'
import { noteUse } from '../../file-uses.js'
import { project } from '../../project.js'
import { DUCKDB } from '../../sql/dialect.js'
import { tokenize } from '../../sql/tokens.js'
import type { PickledStep } from '../written-step.js'

type PickleStep = PickledStep['pickleStep']

/** `<day>`, or with dots `<options...>`. */
const PLACEHOLDER = /<([^<>\s][^<>]*?)(\.\.\.)?>/g
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`
const WORD = String.raw`[^\s"]*[^\s",:]`

/** A step that a `.phrases` file defines: the name of a scenario, and the steps that it stands for. */
export class Phrase {
  /** With no groups, so that Cucumber converts nothing with a user's parameter types. */
  readonly regexp: RegExp
  readonly placeholders: string[]
  /** Which of its steps gets the table or doc string. It is set once the steps are known to be sound. */
  receiver: number | undefined
  takes: 'table' | 'doc string' | undefined
  readonly #capturing: RegExp

  constructor(
    readonly name: string,
    readonly steps: readonly PickledStep[],
    /** `features/shop.phrases:3` */
    readonly place: string,
    readonly description: string,
    /** Whether it is one of our other wordings, rather than a team's. */
    readonly isEveryday: boolean,
  ) {
    this.placeholders = [...name.matchAll(PLACEHOLDER)].map(([, word]) => word!)
    const source = name.replace(/("?)<[^<>\s][^<>]*>\1|[^\w\s]/g, (token, quote: string | undefined, at: number) => {
      if (quote === undefined)
        return at === name.length - 1 && token === ':' ? ':?' : token.replace(/[$()*+./?[\\\]^{|}]/, '\\$&')
      return token.includes('...>') ? '(.+?)' : `(${QUOTED}${quote ? '' : `|${WORD}`})`
    })
    this.#capturing = new RegExp(`^${source}$`)
    this.regexp = new RegExp(
      this.#capturing.source.replace(/(\\.)|\((?!\?)/g, (_, escaped?: string) => escaped ?? '(?:'),
    )
  }

  /** Relative to the project's folder. */
  get file(): string {
    return this.steps[0]!.pickle.uri
  }

  /** Its steps, with the values that a text which matches it has. */
  stepsFor(text: string): PickledStep[] {
    noteUse('phrases', resolve(project.folder, this.file))
    const found = this.#capturing.exec(text)!
    const isWhole = (name: string) => this.name.includes(`<${name}...>`)
    return this.stepsWith(
      new Map(this.placeholders.map((name, i) => [name, isWhole(name) ? found[i + 1]! : unquote(found[i + 1]!)])),
    )
  }

  stepsWith(values: ReadonlyMap<string, string>): PickledStep[] {
    return this.steps.map((step) => ({ ...step, pickleStep: fillStep(step.pickleStep, values) }))
  }

  /** Its name with `value` for each placeholder. */
  example(value: (name: string) => string): string {
    return this.name.replace(new RegExp(`"?${PLACEHOLDER.source}"?`, 'g'), (_, name: string) => value(name))
  }
}

/** A value stays one value: a quote in it ends neither a name in the step, nor a text in its SQL. */
function fillStep(step: PickleStep, values: ReadonlyMap<string, string>): PickleStep {
  const fill = (text: string, escape: (value: string, at: number) => string = String) =>
    text.replace(PLACEHOLDER, (written, name: string, _, at: number) =>
      values.has(name) ? escape(values.get(name)!, at) : written,
    )
  const { text, argument: { dataTable, docString } = {} } = step
  const inQuotes = (at: number) => text.slice(0, at).replaceAll('\\"', '').split('"').length % 2 === 0
  const sql = docString && /\bSQL\b/.test(text) ? tokenize(docString.content, DUCKDB) : []
  const inSql = (value: string, at: number) => {
    const token = sql.find(({ start, end }) => start < at && at < end)
    const mark = token && /["'`]/.exec(docString!.content[token.end - 1]!)?.[0]
    return mark ? value.replaceAll(mark, mark + mark) : value
  }
  return {
    ...step,
    text: fill(text, (value, at) => (inQuotes(at) ? value.replaceAll('"', '\\"') : value)),
    argument: step.argument && {
      dataTable: dataTable && {
        rows: dataTable.rows.map(({ cells }) => ({ cells: cells.map(({ value }) => ({ value: fill(value) })) })),
      },
      docString: docString && { ...docString, content: fill(docString.content, inSql) },
    },
  }
}

function unquote(value: string): string {
  return /^(["']).*\1$/s.test(value) ? value.slice(1, -1).replaceAll('\\"', '"') : value
}
