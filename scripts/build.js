// Builds dist/. tsc writes the declarations, and leaves checking to `npm run typecheck`. esbuild joins the modules into a
// few files, because Node loads each ES module on its own, and 150 of them would add a third to the time of a short run.
import { execFileSync } from 'node:child_process'
import { readdirSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { build } from 'esbuild'

const EXPORTED = ['index', 'steps/index', 'steps/everyday', 'steps/snippets', 'report/formatter', 'cli/main']
const STARTED_BY_PATH = [
  'files/binary/relay',
  'files/binary/serve',
  'cli/watch/child',
  'cli/support/child',
  'engines/postgres/embedded-thread',
]

execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc'), '--noCheck'], {
  stdio: 'inherit',
})

for (const name of readdirSync('dist', { recursive: true })) if (name.endsWith('.js')) rmSync(join('dist', name))

await build({
  entryPoints: [...EXPORTED, ...STARTED_BY_PATH].map((name) => `src/${name}.ts`),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  alias: { 'nodejs-polars': './src/load-polars.ts' },
})
