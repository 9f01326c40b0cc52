export { runChecks, type CheckOptions, type CheckOutcome, type CheckSpec } from '../quality/api.js'
export { defineCheck, type CheckFunction } from '../quality/custom.js'
export type { CheckResult, FailingRows, Severity } from '../quality/result.js'
