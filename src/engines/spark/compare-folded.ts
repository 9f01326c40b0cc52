import { canFold, type Folding } from '../../compare/folding.js'
import type { DataType } from '../../types/model.js'
import { backquote, text } from './sql.js'

/** A `comparable` value without what `folding` overlooks. Arrays may come in another order than `ColumnRule.fold` gives. */
export function folded(sql: string, type: DataType, folding: Folding, depth = 0): string {
  if (!canFold(type, folding)) return sql
  const inner = (part: string, of: DataType) => folded(part, of, folding, depth + 1)
  const item = `folded${depth}`
  switch (type.kind) {
    case 'array': {
      const items = `transform(${sql}, ${item} -> ${inner(item, type.item)})`
      return folding.arrayOrder ? `sort_array(${items})` : items
    }
    case 'map':
      return `transform(${sql}, ${item} -> named_struct('key', ${item}.key, 'value', ${inner(`${item}.value`, type.value)}))`
    case 'struct': {
      const fields = type.fields.map(({ name, type }) => `${text(name)}, ${inner(`${sql}.${backquote(name)}`, type)}`)
      return `IF(${sql} IS NULL, NULL, named_struct(${fields.join()}))`
    }
    default:
      return `replace(lower(${sql}), ${text('ς')}, ${text('σ')})`
  }
}
