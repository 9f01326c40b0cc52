export { sqlFile } from '../engines/sql/file.js'
export type { LakeOptions } from '../lake/lake.js'
export { loadLake, type Lake } from '../world/load-lake.js'
