import { pythonFunction, pythonScript } from '../../jobs/python/api.js'
import { runAsAsked } from '../../world/run.js'
import { setVariable } from '../../world/variables.js'
import type { StepDefinition } from '../definition.js'

export const pythonSteps: StepDefinition[] = [
  {
    keyword: 'Given',
    pattern: 'the environment variable "name" is "text"',
    isAside: true,
    summary: 'Sets a variable for Python jobs and dbt, in this scenario only.',
    example: 'Given the environment variable "REGION" is "north"',
    run: ({ scenario }, name: string, text: string) => scenario.step((state) => setVariable(state, name, text)),
  },
  {
    keyword: 'When',
    pattern: 'I run the (pandas|Polars|PySpark) function "file.py:name"[ on "input"][ as "output"]',
    summary: 'Runs a Python function, with no support code. Tables and parameters fill the arguments of their names.',
    example: 'When I run the pandas function "jobs/clean.py:clean" on "orders" as "cleaned"',
    run({ scenario }, library: string, name: string, input?: string, output?: string) {
      const job = pythonFunction(name, library)
      return scenario.step((state) => runAsAsked(scenario, state, { job, name, input, output }))
    },
  },
  {
    keyword: 'When',
    pattern: 'I run the Python script "file.py"[ with "arguments"]',
    summary: "Runs a Python file as `__main__`, with no shell. If it uses Spark, it sees the scenario's tables.",
    example: 'When I run the Python script "jobs/nightly.py" with "--day 2024-03-01"',
    run({ scenario }, name: string, commandLine: string = '') {
      const job = pythonScript(name, commandLine)
      return scenario.step((state) => runAsAsked(scenario, state, { job, name }))
    },
  },
]
