export { default as pl } from 'nodejs-polars'
export type { DataFrame, LazyDataFrame } from 'nodejs-polars'

// Frames
export { frame, schemaOf, toRows, toTable, type AnyFrame } from './tables/api.js'
export type { Column } from './tables/print.js'
export { defineCell } from './types/computed.js'
export type { PlainValue, Row } from './types/plain.js'

// Comparisons
export { assertFrameEqual, compareFrames } from './compare/api.js'
export type { Difference, RowDifference, Verdict } from './compare/difference.js'
export type { CompareOptions, Within } from './compare/options.js'

// Transformations and the World
export type { TransformationContext } from './jobs/function/job.js'
export { python, type PythonOptions } from './jobs/python/api.js'
export { sqlFile } from './jobs/sql/file.js'
export type { FramesSettings } from './settings/settings.js'
export { framesOf, type Frames } from './world/frames-of.js'
export { defineTransformation, type Transformation } from './world/transformations.js'

// Files and lakes
export { findFiles, readLines, readTable, readWords, writeTable } from './files/api.js'
export type { FileOptions } from './files/options.js'
export type { LakeOptions } from './lake/lake.js'
export { loadLake } from './world/load-lake.js'
export type { Lake } from './world/open-lake.js'

// Checks
export { runChecks, type CheckOptions, type CheckOutcome, type CheckSpec } from './quality/api.js'
export { defineCheck, type CheckFunction } from './quality/custom.js'
export type { CheckResult, FailingRows, Severity } from './quality/result.js'

// Random frames and properties
export { generateFrames } from './search/generate/api.js'
export { defineGenerator, type GeneratorContext, type ValueGenerator } from './search/generate/generators.js'
export type { ForAllOptions, GenerateOptions, RandomColumn } from './search/generate/options.js'
export { forAll } from './world/properties/api.js'
export { defineProperty, type Property, type PropertyContext } from './world/properties/define.js'
