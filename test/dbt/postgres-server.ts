import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, vi } from 'vitest'

const [NULL, CELL_END] = ['\x1d', '\x1f']

/** Debian keeps the server's programs off the PATH. */
function programOf(name: string): string {
  const folder = spawnSync('pg_config', ['--bindir'], { encoding: 'utf8' }).stdout?.trim()
  return folder && existsSync(join(folder, name)) ? join(folder, name) : name
}

/** PostgreSQL refuses to run as root. */
function serverUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' })))
  return { uid, gid }
}

export const PASSWORD = 'not-for-logs'

export function freePort(): string {
  const find =
    "const s = require('net').createServer().listen(0, '127.0.0.1', () => (console.log(s.address().port), s.close()))"
  return execFileSync(process.execPath, ['-e', find], { encoding: 'utf8', env: {} }).trim()
}

/** Starts a server in a scratch folder. `url` is that of a role with a password, which may make databases and no more. */
export function startPostgres() {
  const port = freePort()
  const [initdb, pgCtl, psql] = ['initdb', 'pg_ctl', 'psql'].map(programOf)
  if (spawnSync(initdb, ['--version']).error) throw new Error('Install PostgreSQL: its initdb was not found.')

  const folder = mkdtempSync(join(tmpdir(), 'postgres-'))
  const user = serverUser()
  if (user) chownSync(folder, user.uid, user.gid)
  // No PG variable of the caller may point these programs at another server.
  const env = {
    PATH: process.env.PATH,
    LC_ALL: 'C',
    PGDATA: join(folder, 'data'),
    PGHOST: folder,
    PGUSER: 'postgres',
    PGPORT: port,
  }
  const options = { ...user, cwd: folder, env: { ...env, PGCLIENTENCODING: 'UTF8' }, encoding: 'utf8' } as const
  const run = (program: string, ...args: string[]) => execFileSync(program, args, { ...options, stdio: 'pipe' })
  const remove = () => rmSync(folder, { recursive: true, force: true })
  try {
    run(
      initdb,
      '--username=postgres',
      '--auth-local=trust',
      '--auth-host=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
      '--lc-ctype=C.UTF-8',
      '--no-sync',
    )
    run(pgCtl, 'start', '--log=log', '-o', `-c listen_addresses=127.0.0.1 -c timezone=UTC -c fsync=off -k '${folder}'`)
    run(psql, '--no-psqlrc', '--command', `create role analyst login createdb password '${PASSWORD}'`)
  } catch (error) {
    remove()
    throw error
  }

  return {
    port,
    url: `postgres://analyst:${PASSWORD}@127.0.0.1:${port}/postgres`,
    /** The rows that a psql script prints, or undefined if the server refuses a statement. */
    query(script: string): (string | null)[][] | undefined {
      const args = [
        '--no-psqlrc',
        '--quiet',
        '--no-align',
        '--tuples-only',
        '--set=ON_ERROR_STOP=1',
        '--record-separator-zero',
        `--field-separator=${CELL_END}`,
        `--pset=null=${NULL}`,
      ]
      const { status, stdout, stderr, error } = spawnSync(psql, args, { ...options, input: script })
      // 3 is an error in the script. Any other failure must not pass for the server's verdict.
      if (status !== 0 && status !== 3) throw error ?? new Error(stderr)
      if (status === 3) return undefined
      const rows = stdout.split('\0').slice(0, -1)
      return rows.map((row) => row.split(CELL_END).map((cell) => (cell === NULL ? null : cell)))
    },
    stop() {
      run(pgCtl, 'stop', '--mode=immediate')
      remove()
    },
  }
}

/** Runs a project's features, and presses Ctrl-C once one waits in `pg_sleep`. Gives the signal that ended the run. */
export async function interruptAsleep(server: ReturnType<typeof startPostgres>, folder: string, env: object) {
  const child = spawn(process.execPath, ['node_modules/@cucumber/cucumber/bin/cucumber.js'], {
    cwd: folder,
    env: { ...process.env, ...env },
  })
  await vi.waitFor(
    () => expect(server.query("select 1 from pg_stat_activity where wait_event = 'PgSleep'")).toHaveLength(1),
    60_000,
  )
  child.kill('SIGINT')
  return (await once(child, 'exit'))[1]
}
