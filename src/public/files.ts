export { findFiles, readLines, readTable, readWords, writeTable } from '../files/api.js'
export type { FileOptions } from '../files/options.js'
