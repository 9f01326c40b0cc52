import { randomUUID } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { once } from '../lazy.js'

const KEPT_DAYS = 30

/** The user's folder of what is only kept to save time. Undefined if there can be none. */
export const cacheFolder = once(() => {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  const folder = join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'cucumber-frames')
  return orNothing(() => (mkdirSync(folder, { recursive: true, mode: 0o700 }), folder))
})

const forgetOld = once(() => {
  for (const path of readdirSync(cacheFolder()!).map((name) => join(cacheFolder()!, name))) {
    if (Date.now() - statSync(path).mtimeMs > KEPT_DAYS * 86_400_000) rmSync(path, { recursive: true })
  }
})

export function readCached(key: string): Buffer | undefined {
  return orNothing(() => readFileSync(join(cacheFolder()!, key)))
}

export function writeCached(key: string, content: string | Uint8Array): void {
  orNothing(() => {
    const draft = join(cacheFolder()!, `${key}.${randomUUID()}`)
    writeFileSync(draft, content)
    renameSync(draft, join(cacheFolder()!, key))
    forgetOld()
  })
}

export function orNothing<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
