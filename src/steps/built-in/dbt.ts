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
    keyword: 'When',
    pattern: 'I run the dbt model "name"[ up to "cte"][ (with a full refresh)][ as "output"]',
    summary: 'Runs a model, and builds the parents that are not given. It gives the result, and the table of its name.',
    example: 'When I run the dbt model "revenue"',
    run: async ({ scenario }, name: string, cte?: string, refresh?: string, output?: string) =>
      (await dbt()).runDbtModel(scenario, { name, cte, fullRefresh: refresh !== undefined }, output),
  },
  {
    keyword: 'Then',
    pattern: 'the dbt model "name" passes its data tests',
    summary: 'Runs the data tests that the project has for a model. A model with none is an error.',
    example: 'Then the dbt model "revenue" passes its data tests',
    run: async ({ scenario }, name: string) => (await dbt()).expectDbtTests(scenario, name),
  },
]
