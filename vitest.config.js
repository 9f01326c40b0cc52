import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

// Each of these folders needs more than Node, and has an npm script of its own.
const APART = ['browser', 'spark', 'package', 'releases', 'dbt']

// The limits only end a hang. No test is about speed.
const project = (name, files) => ({ test: { name, testTimeout: 600_000, hookTimeout: 600_000, ...files } })

export default defineConfig({
  test: {
    // Vitest would leave a core idle, which on two is half of them.
    maxWorkers: availableParallelism(),
    projects: [
      project('core', { include: ['test/**/*.test.ts'], exclude: APART.map((name) => `test/${name}/**`) }),
      ...APART.map((name) => project(name, { include: [`test/${name}/**/*.test.ts`] })),
    ],
  },
})
