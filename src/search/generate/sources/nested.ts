import { keyOf } from '../../../types/identity.js'
import type { DataType, NestedType, Value } from '../../../types/model.js'
import type { Random } from '../random.js'
import { shrinkList, shrinkValue, type Source } from '../source.js'

/** Arrays, maps and structs of what `sourceOf` gives. Their parts, but for keys, are null at the rate of `nulls`. */
export function nested(type: NestedType, nulls: number, sourceOf: (type: DataType) => Source): Source {
  switch (type.kind) {
    case 'struct':
      return tuple(type.fields.map((field) => ({ source: sourceOf(field.type), nulls })))
    case 'array':
      return list({ source: sourceOf(type.item), nulls }, depthOf(type), (items) => items)
    case 'map': {
      const entry = tuple([
        { source: sourceOf(type.key), nulls: 0 },
        { source: sourceOf(type.value), nulls },
      ])
      return list({ source: entry, nulls: 0 }, depthOf(type), (entries) => withDistinctKeys(entries, type.key))
    }
  }
}

interface Part {
  source: Source
  nulls: number
}

function drawPart({ source, nulls }: Part, random: Random): Value {
  if (random.chance(nulls)) return null
  return source.edges.length > 0 && random.chance(0.2) ? random.pick(source.edges) : source.draw(random)
}

function tuple(parts: readonly Part[]): Source {
  const count = Math.min(5, ...parts.map(({ source }) => source.edges.length))
  return {
    edges: Array.from({ length: count }, (_, i) => parts.map(({ source }) => source.edges[i]!)),
    draw: (random) => parts.map((part) => drawPart(part, random)),
    shrink: (value, accept) =>
      shrinkList(
        value as Value[],
        async (items) => items.length === parts.length && accept(items),
        (item, offer, i) => shrinkValue(parts[i]!.source, item, offer),
      ),
  }
}

function list(item: Part, depth: number, tidy: (items: Value[]) => Value[]): Source {
  // Lists of lists are kept short, or a deep type would have no end of values in one cell.
  const longest = depth > 3 ? 1 : 4
  const firsts = item.source.edges.slice(0, 3)
  const edges = [[], firsts.slice(0, 1), firsts.slice(0, longest), ...(item.nulls ? [[null]] : [])]
  return {
    edges: edges.map(tidy),
    draw: (random) => tidy(Array.from({ length: random.below(longest + 1) }, () => drawPart(item, random))),
    shrink: (value, accept) =>
      shrinkList(
        value as Value[],
        async (items) => tidy(items).length === items.length && accept(items),
        (each, offer) => shrinkValue(item.source, each, offer),
      ),
  }
}

function withDistinctKeys(entries: Value[], keyType: DataType): Value[] {
  const seen = new Set<string>()
  return (entries as [Value, Value][]).filter(([key]) => key !== null && seen.size < seen.add(keyOf(key, keyType)).size)
}

function depthOf(type: DataType): number {
  if (type.kind === 'struct') return Math.max(...type.fields.map((field) => depthOf(field.type)))
  if (type.kind === 'map') return 1 + Math.max(depthOf(type.key), depthOf(type.value))
  return type.kind === 'array' ? 1 + depthOf(type.item) : 0
}
