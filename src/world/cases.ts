import { Case, type TableRef } from './case.js'

/** A step as a function: a `Given` or `When` gives the next case, and a `Then` throws or gives nothing. */
export type Action = (state: Case) => Case | void | Promise<Case | void>

/**
 * Marks a step that leaves something outside the tables, such as a file. Each case overwrites what the last one left,
 * so a property does the step again for a case before each of its later steps.
 */
export function withSideEffects<T extends object>(action: T): T {
  return Object.assign(action, { hasSideEffects: true })
}

/** The cases that a scenario's steps are applied to. */
export interface Cases {
  /** The case that a user's own step sees. */
  readonly current: Case
  /** One case to show for them all. Unlike `current`, asking for it never counts as a step's look at the tables. */
  readonly sample: Case
  /** Whether the scenario has `any table`. */
  readonly isProperty: boolean
  /** Whether a step of a property has had side effects, so that files may differ from case to case. */
  readonly hasSideEffects?: boolean
  apply(action: Action): Promise<void>
  /** A change made by a user's own step, which cannot wait. */
  edit(change: (state: Case) => Case): void
  /** Whether a table of a property has no rows in any case. */
  isAlwaysEmpty?(ref: TableRef): Promise<boolean>
  /** Told of the end of each step that passed. It throws if the scenario may not pass as it stands. */
  endStep?(isLast: boolean): void
}

/** A plain scenario. */
export class OneCase implements Cases {
  readonly isProperty = false

  constructor(public current = Case.EMPTY) {}

  get sample(): Case {
    return this.current
  }

  async apply(action: Action): Promise<void> {
    this.current = (await action(this.current)) ?? this.current
  }

  edit(change: (state: Case) => Case): void {
    this.current = change(this.current)
  }
}
