import { checks, csv, faker } from './capabilities.js'
import { awkwardComparisons, comparisons } from './comparisons.js'
import { filterSuite, postgresStart, postgresSuite, querySuite, queryProperty, sqlSuite, tableSuite } from './suites.js'
import { failingInserts, nullColumns } from './wide-and-long.js'

export const TARGETS = [
  tableSuite(1000, 2.3),
  tableSuite(1, 1.6),
  ...comparisons,
  csv,
  checks,
  faker,
  sqlSuite,
  querySuite,
  queryProperty,
  postgresSuite,
  postgresStart,
]
export const SHAPES = [filterSuite(1000), ...awkwardComparisons]
export const GROWTH = [...TARGETS, ...SHAPES, nullColumns, failingInserts].filter((job) => job.rows)
