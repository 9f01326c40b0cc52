import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** Computes a value when it is first asked for. */
export function once<T>(compute: () => T): () => T {
  let cached: { value: T } | undefined
  return () => (cached ??= { value: compute() }).value
}

/** A package that is loaded on first use, so that runs which never need it start faster. */
export function lazyPackage<T>(name: string): () => T {
  return once(() => require(name) as T)
}
