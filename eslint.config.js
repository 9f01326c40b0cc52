import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

// From the top down. A folder may import only from the layers below its own.
const LAYERS = [
  ['cli'],
  ['mutate', 'report'],
  ['suite'],
  ['steps'],
  ['record'],
  ['world'],
  ['search', 'dbt'],
  ['jobs'],
  ['engines', 'lake'],
  ['quality'],
  ['compare', 'files', 'drafts'],
  ['runtimes'],
  ['tables', 'sql'],
  ['types', 'settings'],
  ['text'],
]
const KNOW_CUCUMBER = ['cli', 'report', 'suite', 'steps']

const keepToLayers = LAYERS.flatMap((layer, i) =>
  layer.map((folder) => {
    const barred = LAYERS.slice(0, i + 1)
      .flat()
      .filter((other) => other !== folder)
    if (folder === 'world') barred.push('engines.(duckdb|spark|postgres|warehouse)')
    const patterns = barred.map((other) => `^(\\.\\..)+${other}\\W`)
    if (!KNOW_CUCUMBER.includes(folder)) patterns.push('^@cucumber')
    // Unlike no-restricted-imports, this sees import() too.
    const imports = patterns.map((pattern) => ({
      selector: `[source.value=/${pattern}/]`,
      message: `${folder}/ may not import this. See the layers in docs/architecture.md.`,
    }))
    return { files: [`src/${folder}/**`], rules: { 'no-restricted-syntax': ['error', ...imports] } }
  }),
)

export default defineConfig(
  { ignores: ['dist', 'editor', 'reports', 'coverage', '.venv*'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['templates/report/*.js', 'test/browser/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  keepToLayers,
  // The StepDefinition interface types these already.
  { files: ['src/steps/built-in/*.ts'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' } },
)
