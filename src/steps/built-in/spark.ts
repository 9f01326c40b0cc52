import type { StepDefinition } from '../definition.js'

export const sparkSteps: StepDefinition[] = [
  {
    keyword: 'Given',
    pattern: 'the Spark table "db.table"[ as "name"]',
    summary: "Names a table of Spark's catalog. It stays in Spark, and is never changed.",
    example: 'Given the Spark table "sales.orders" as "orders"',
    async run({ scenario }, source: string, name: string = source) {
      const { catalogTable } = await import('../../engines/spark/catalog-table.js')
      const table = await catalogTable(scenario, source)
      return scenario.step((state) => state.withTable(name, table, `the Spark table ${source}`))
    },
  },
]
