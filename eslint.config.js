import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

// From the top down. A folder may import from its own layer and those below it.
const LAYERS = [
  ['steps', 'record', 'report', 'cli'],
  ['world'],
  ['compare', 'quality', 'generate', 'files', 'lake', 'engines'],
  ['tables'],
  ['types'],
  ['text', 'settings'],
]

const keepToLayers = LAYERS.slice(1).map((folders, i) => {
  const above = LAYERS.slice(0, i + 1).flat()
  const regex = `^(\\.\\./)+(${above.join('|')})/|^@cucumber/`
  return {
    files: folders.map((folder) => `src/${folder}/**`),
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message: 'See docs/architecture.md.' }] }] },
  }
})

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
  // The Phrase interface types these already.
  { files: ['src/steps/phrases/*.ts'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' } },
)
