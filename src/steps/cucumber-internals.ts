// What Cucumber knows and does not export. If a later version hides it, only these niceties and `mutate` are lost.
import { supportCodeLibraryBuilder } from '@cucumber/cucumber'
import type { ISupportCodeLibrary } from '@cucumber/cucumber/api'

export interface Defined {
  id: string
  pattern: string | RegExp
  uri: string
  line: number
  expression: { match(text: string): unknown; regexp: RegExp }
}

const builder = supportCodeLibraryBuilder as object as {
  cwd?: string
  finalize(...args: unknown[]): { stepDefinitions?: Defined[] }
}

/** The folder that Cucumber was started in. Support code may have left it since. */
export const startFolder = builder.cwd

/** Lets `work` see, and change, the step definitions once all the support code has loaded. */
export function whenStepsAreDefined(work: (definitions: readonly Defined[]) => void): void {
  const finalize = builder.finalize.bind(builder)
  builder.finalize = (...args) => {
    const library = finalize(...args)
    work(library.stepDefinitions ?? [])
    return library
  }
}

/** Support code, once it is loaded. */
export interface Library extends ISupportCodeLibrary {
  stepDefinitions: Defined[]
  beforeTestRunHookDefinitions: object[]
  afterTestRunHookDefinitions: object[]
  beforeTestStepHookDefinitions: object[]
  afterTestStepHookDefinitions: object[]
}

/** Has `define` add to the support code that is loaded next, after all that the project defines. */
export function afterSupportCode(define: () => void): void {
  const finalize = builder.finalize.bind(builder)
  builder.finalize = (...args) => {
    define()
    return finalize(...args)
  }
}

export function withoutRunHooks(library: Library): Library {
  return { ...library, beforeTestRunHookDefinitions: [], afterTestRunHookDefinitions: [] }
}

/** Ours are one of each. */
export function hasOwnStepHooks(library: Library): boolean {
  return library.beforeTestStepHookDefinitions.length + library.afterTestStepHookDefinitions.length > 2
}

/** Likewise. */
export function hasOwnRunHooks(library: Library): boolean {
  return library.beforeTestRunHookDefinitions.length + library.afterTestRunHookDefinitions.length > 2
}
