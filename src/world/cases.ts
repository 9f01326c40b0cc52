import { Case } from './case.js'

/** A step as a function: a `Given` or `When` gives the next case, and a `Then` throws or gives nothing. */
export type Action = (state: Case) => Case | void | Promise<Case | void>

/** The cases that a scenario's steps are applied to. */
export interface Cases {
  /** The case that a user's own step sees. */
  readonly current: Case
  apply(action: Action): Promise<void>
  /** A change made by a user's own step, which cannot wait. */
  edit(change: (state: Case) => Case): void
}

/** A plain scenario. */
export class OneCase implements Cases {
  current = Case.EMPTY

  async apply(action: Action): Promise<void> {
    this.current = (await action(this.current)) ?? this.current
  }

  edit(change: (state: Case) => Case): void {
    this.current = change(this.current)
  }
}
