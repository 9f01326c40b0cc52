import { once } from '../../lazy.js'
import type { StepDefinition } from '../definition.js'

const dbt = once(() => import('../../world/dbt.js'))

export const dbtSteps: StepDefinition[] = [
  {
    keyword: 'Given',
    pattern: 'the dbt project "folder"',
    isAside: true,
    summary: 'Names the dbt project that later steps use. It needs no warehouse and no credentials.',
    example: 'Given the dbt project "shop"',
    run: async ({ scenario }, folder: string) => (await dbt()).useDbtProject(scenario, folder),
  },
  {
    keyword: 'Given',
    pattern: 'the dbt macro "name" returns "text"',
    isAside: true,
    summary: 'Replaces a macro for the rest of the scenario. true, false, a number and a JSON list are read as such.',
    example: 'Given the dbt macro "dbt_utils.star" returns "id, amount"',
    run({ scenario }, name: string, text: string) {
      scenario.dbt.macros[name] = text
    },
  },
  {
    keyword: 'Given',
    pattern: 'the dbt environment variable "name" is "text"',
    isAside: true,
    summary: 'Sets what env_var gives in models and macros. Configs and YAML files still see the real environment.',
    example: 'Given the dbt environment variable "REGION" is "eu"',
    run({ scenario }, name: string, text: string) {
      scenario.dbt.envVars[name] = text
    },
  },
  {
    keyword: 'Given',
    pattern: 'the other parents are empty',
    isAside: true,
    summary: "A model's direct parents that are not given have no rows. Seeds are still loaded.",
    example: 'Given the other parents are empty',
    run({ scenario }) {
      scenario.dbt.areOthersEmpty = true
    },
  },
  {
    keyword: 'When',
    pattern: 'I run the dbt model "name"[ up to "cte"][ (with a full refresh)][ as "output"]',
    summary: 'Runs a model, and builds the parents that are not given. It gives the result, and the table of its name.',
    example: 'When I run the dbt model "revenue"',
    run: async ({ scenario }, name: string, cte?: string, refresh?: string, output?: string) =>
      (await dbt()).runDbtModel(scenario, { name, cte, fullRefresh: refresh !== undefined }, output),
  },
  {
    keyword: 'When',
    pattern: 'I run the dbt snapshot "name"',
    summary:
      'Runs a snapshot, which goes on from its table if the scenario has one. It gives the result, and that table.',
    example: 'When I run the dbt snapshot "customer_history"',
    run: async ({ scenario }, name: string) =>
      (await dbt()).runDbtModel(scenario, { name, kind: 'snapshot', fullRefresh: false }),
  },
  {
    keyword: 'Then',
    pattern: 'the dbt model "name" passes its data tests',
    summary: 'Runs the data tests that the project has for a model. A model with none is an error.',
    example: 'Then the dbt model "revenue" passes its data tests',
    run: async ({ scenario }, name: string) => (await dbt()).expectDbtTests(scenario, name),
  },
  {
    keyword: 'Then',
    pattern: 'the dbt model "name" fails its data test "test"',
    summary: 'Runs one data test of a model, which must fail. A warning is no failure.',
    example: 'Then the dbt model "revenue" fails its data test "unique_revenue_day"',
    run: async ({ scenario }, name: string, test: string) => (await dbt()).expectDbtTests(scenario, name, test),
  },
  {
    keyword: 'Then',
    pattern: 'the dbt model "name" fails with "text"',
    summary: 'Runs a model, which must fail with that text in its message. The tables stay as they were.',
    example: 'Then the dbt model "revenue" fails with "null"',
    run: async ({ scenario }, name: string, text: string) => (await dbt()).expectDbtFailure(scenario, name, text),
  },
]
