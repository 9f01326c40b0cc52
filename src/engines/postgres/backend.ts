import type { Client } from 'pg'
import { lazyPackage } from '../../lazy.js'
import type { Now } from '../../runtimes/clock.js'

export const pg = lazyPackage<typeof import('pg')>('pg')

/** An empty database of our own, embedded or on a server, and the one client that uses it. */
export interface Backend {
  client: Client
  /** Absent if its clock is out of reach. */
  setClock?(now: Now): void
  keepsNodeRunning(keeps: boolean): void
  /** Ends any statement, and removes the database. */
  stop(): Promise<void>
}
