import { expect, it } from 'vitest'
import { readSettings } from '../../src/settings/read.js'

it('has defaults', () => {
  expect(readSettings(undefined, {})).toMatchObject({ resources: '.', cases: 100, engine: 'duckdb' })
})

it('lets the environment override the configuration', () => {
  const configured = { seed: 1, logLevel: 'warn', spark: { settings: { 'spark.sql.ansi.enabled': false } } }
  const environment = {
    FRAMES_SEED: 'random',
    FRAMES_LOG_LEVEL: 'tables=debug',
    FRAMES_SPARK: 'local[4]',
    FRAMES_REPORT_ROWS: '0',
  }
  expect(readSettings(configured, environment)).toMatchObject({
    seed: 'random',
    logLevel: { default: 'warn', tables: 'debug' },
    spark: { url: 'local[4]', settings: { 'spark.sql.ansi.enabled': false } },
    reportRows: 0,
  })
})

it.each([
  [{ resorces: 'data' }, {}, 'Did you mean "resources"?'],
  [{ cases: 0 }, {}, 'worldParameters.frames.cases is 0. It takes a whole number above 0.'],
  [{ logLevel: { tabels: 'debug' } }, {}, 'a level for each of default, tables'],
  ['debug', {}, 'must be an object of settings'],
  [{}, { FRAMES_TIMEOUT: '5s' }, 'FRAMES_TIMEOUT is "5s"'],
  [{}, { FRAMES_ENGINE: 'pandas' }, 'one of duckdb, spark, postgres, warehouse'],
])('refuses %j with %j', (configured, environment, message) => {
  expect(() => readSettings(configured, environment)).toThrow(message)
})

it('keeps a token out of its error', () => {
  expect(() => readSettings({ spark: 'sc:/host/;token=secret' }, {})).toThrow(
    /^worldParameters.frames.spark is not valid\. It takes [^;]*$/,
  )
})

it('refuses real tables on a server, wherever its address comes from', () => {
  const configured = { spark: { tables: 'delta' } }
  expect(readSettings(configured, { FRAMES_SPARK: 'local[1]' }).spark).toMatchObject({ tables: 'delta' })
  expect(() => readSettings(configured, { FRAMES_SPARK: 'sc://127.0.0.1' })).toThrow('catalog must stay untouched')
  expect(() => readSettings({ spark: { tables: 'iceberg' } }, {})).toThrow('one of views, parquet, delta')
})
