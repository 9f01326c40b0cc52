import type { ITestStepHookParameter } from '@cucumber/cucumber'

/** A worker runs one step at a time. */
export const running: { step?: ITestStepHookParameter } = {}
