import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { digestAt } from '../runtimes/file-digests.js'

/** A file that dbt reads. */
export interface SourceFile {
  path: string
  text: string
  digest: string | null
}

/** Each setting of dbt_project.yml that names folders, with its default. */
const FOLDERS = {
  'model-paths': 'models',
  'macro-paths': 'macros',
  'seed-paths': 'seeds',
  'test-paths': 'tests',
  'snapshot-paths': 'snapshots',
  'analysis-paths': 'analyses',
  'function-paths': 'functions',
  'docs-paths': [],
  'source-paths': [],
  'data-paths': [],
  'packages-install-path': 'dbt_packages',
}
const READ = /\.(?:sql|ya?ml|csv|py|md|j2|jinja2?)$|^\.dbtignore$/i
const SKIPPED = /^(?:\.git|node_modules|__pycache__)$/
/** These are the packages' own, and can lead back to the project. */
const SKIPPED_IN_A_PROJECT = /^(?:\.|(?:target|logs|integration_tests|dbt_packages)$)/

const files = new Map<string, SourceFile>()

/** All that dbt reads of a project and its packages, as it is now. */
export function readSources(folder: string, settings: Record<string, unknown>): SourceFile[] {
  const named = Object.entries(FOLDERS)
    .flatMap(([key, usual]) => settings[key] ?? usual)
    .map(String)
  // Only dbt can tell what a path with Jinja in it stands for.
  const roots = named
    .map((path) => (path.includes('{') ? [folder, join(folder, 'dbt_packages')] : resolve(folder, path)))
    .flat()
  const visited = new Set<string>()
  const walk = (at: string, isDeep: boolean): SourceFile[] => {
    if (!existsSync(at) || (isDeep && visited.size === visited.add(realpathSync(at)).size)) return []
    const entries = readdirSync(at, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
    const isProject = entries.some(({ name }) => name === 'dbt_project.yml')
    return entries.flatMap((entry) => {
      const path = join(at, entry.name)
      const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry
      if (!target?.isDirectory())
        return target && READ.test(entry.name) && (isDeep || !entry.name.endsWith('.md')) ? read(path) : []
      const isSkipped = SKIPPED.test(entry.name) || (isProject && SKIPPED_IN_A_PROJECT.test(entry.name))
      return isDeep && !isSkipped ? walk(path, true) : []
    })
  }
  return [...walk(folder, false), ...roots.flatMap((root) => walk(root, true))]
}

function read(path: string): SourceFile {
  const digest = digestAt(path)
  if (files.get(path)?.digest !== digest)
    files.set(path, { path, digest, text: path.endsWith('.csv') ? '' : readFileSync(path, 'utf8') })
  return files.get(path)!
}

/** Whether a variable may bear on how the project is configured, and not only on the SQL of models. Parsing is slow. */
export function mayConfigure(variable: string, sources: readonly SourceFile[]): boolean {
  return sources.some(({ path, text }) => {
    const at = Math.min(...["'", '"'].map((mark) => text.indexOf(mark + variable + mark) >>> 0))
    if (at >= text.length) return false
    if (!path.endsWith('.sql') || /\{%-?\s*macro\b/.test(text)) return true
    const config = [...text.matchAll(/\bconfig\s*\(/g)].at(-1)
    return config !== undefined && at < endOfCall(text, config.index)
  })
}

/** Where the parentheses after `start` close. Those in a hook's text do not count. */
function endOfCall(text: string, start: number): number {
  let depth = 0
  for (const { 0: token, index } of text.slice(start).matchAll(/(["'])(?:\\.|(?!\1).)*\1|[()]/gs)) {
    if (token === '(') depth++
    if (token === ')' && --depth === 0) return start + index
  }
  return text.length
}

/** The names that stand in calls of `var`. */
export function varsIn(sources: readonly SourceFile[]): string[] {
  return [
    ...new Set(sources.flatMap(({ text }) => [...text.matchAll(/\bvar\(\s*['"]([^'"]+)/g)].map(([, name]) => name!))),
  ]
}
