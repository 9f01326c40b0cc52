import { DEFAULT_DATABASE, splitName } from '../tables/names.js'
import type { Adapter } from './connection.js'

/** The places of an engine that makes each of a scenario's databases a schema. A plain name is in the schema `home`. */
export function inSchemas(home: string): Pick<Adapter, 'placeOf' | 'nameAt'> {
  return {
    placeOf(name) {
      const { database, table } = splitName(name)
      return { catalog: '', schema: database === DEFAULT_DATABASE ? home : database, table }
    },
    nameAt: ({ schema, table }) => (schema === home ? table : `${schema}.${table}`),
  }
}
