import type { Item } from '../../sql/outline.js'
import type { Edit } from '../../sql/statements.js'

export type Kind =
  | 'comparison'
  | 'arithmetic'
  | 'number'
  | 'text'
  | 'boolean'
  | 'and/or'
  | 'condition'
  | 'join'
  | 'distinct'
  | 'union'
  | 'function'
  | 'coalesce'
  | 'case'
  | 'partition'
  | 'order'

/** A small change of meaning. */
export interface Change extends Edit {
  kind: Kind
}

/** The items of a statement or of a bracket, and what stands around them. */
export interface Level {
  sql: string
  items: Item[]
  /** The bracket or `case` that holds them. */
  within?: string
}
