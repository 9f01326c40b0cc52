import type { JobInputs } from '../engines/inputs.js'
import type { Frame } from '../tables/frame.js'
import type { DbtNode, DbtProject } from './project.js'
import type { Rendered, RenderRequest } from './render.js'
import type { Workspace } from './workspace.js'

/** Runs a statement that was rendered with these nodes. */
export type Runner = (sql: string, used: readonly string[]) => Promise<void>

/** What hooks, macros and materializations may ask of a build. */
export interface Builder {
  readonly project: DbtProject
  readonly inputs: JobInputs
  readonly workspace: Workspace
  /** Whether a table that it read had columns left out, or types that were only guessed. */
  readonly looseness: { hasLeftOut: boolean; hasGuessed: boolean }
  /** The name under which the scenario has a node's table, if it has. */
  givenAs(node: DbtNode): string | undefined
  /** Whether all of a node's columns can be told from the project. Those of `select *` from a source cannot. */
  knowsColumns(node: DbtNode): Promise<boolean>
  /** The rows of a node, which its `child` needs. */
  table(node: DbtNode, child?: DbtNode): Promise<Frame>
  /** What its macros ask of the warehouse is answered from the scenario. Their statements are refused, or go to `run`. */
  render<More extends object>(node: DbtNode, request?: RenderRequest, run?: Runner): Promise<Rendered & More>
  /** Runs a query that was rendered from a node. */
  select(node: DbtNode, query: Rendered): Promise<Frame>
  /** Runs statements that were rendered from a node, and keeps what they write in the workspace. */
  execute(node: DbtNode, statements: Rendered): Promise<void>
}
