import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve, sep } from 'node:path'
import type { Dialect } from '../sql/dialect.js'
import { edited, type Statement } from '../sql/statements.js'
import { pathsWrittenBy } from './written-paths.js'

/** A temporary folder that takes what a scenario saves under a mutant, and gives it back to the scenario's later steps. */
export class Scratch {
  #folder: string | undefined
  readonly #moved = new Map<string, string>()

  forWriting(path: string): string {
    if (!this.#moved.has(resolve(path))) {
      this.#folder ??= mkdtempSync(join(tmpdir(), 'cucumber-frames-mutant-'))
      const own = join(this.#folder, String(this.#moved.size))
      mkdirSync(own)
      this.#moved.set(resolve(path), join(own, basename(path)))
    }
    return this.forReading(path)
  }

  forReading(path: string): string {
    const full = resolve(path)
    const [from, to] = [...this.#moved].find(([from]) => (full + sep).startsWith(from + sep)) ?? []
    return from === undefined ? path : to + full.slice(from.length)
  }

  /** Points what a statement writes here, and any later text that names those files. */
  redirect(statement: Statement, dialect: Dialect): Statement {
    const { tokens, text } = statement
    for (const { path, isOpened } of pathsWrittenBy(tokens)) {
      const copy = this.forWriting(path)
      if (isOpened && existsSync(path) && !existsSync(copy)) cpSync(path, copy, { recursive: true })
    }
    const edits = tokens.flatMap(({ kind, value, start, end }) => {
      const mayBePath = kind === 'string' || (kind === 'name' && /[./]/.test(value))
      if (!this.#folder || !mayBePath || this.forReading(value) === value) return []
      const mark = kind === 'string' ? "'" : text[start]!
      return { start, end, text: mark + this.forReading(value).replaceAll(mark, mark + mark) + mark }
    })
    return edited(statement, edits, dialect)
  }

  remove(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 })
  }
}
