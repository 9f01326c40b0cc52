import { keyOf } from '../types/identity.js'
import { isNested, scalarsOf, type DataType, type ScalarType, type Value } from '../types/model.js'
import { leewayOf, type Leeway, type Tolerance } from './tolerance.js'

/** A finite number inside a cell that need only be near. */
export type Measure = number | bigint

/** When two cells of a column count as the same. */
export class ColumnRule {
  readonly type: DataType
  readonly #leeways = new Map<ScalarType, Leeway>()
  readonly #blurs = (type: ScalarType) => this.#leeways.has(type)

  /** `floatBits` is 32 when a column of doubles is being compared with one of floats. */
  constructor(type: DataType, tolerances: readonly Tolerance[] = [], floatBits: 32 | 64 = 64) {
    this.type = type
    for (const scalar of scalarsOf(type)) {
      const leeway = leewayOf(scalar, tolerances, floatBits)
      if (leeway) this.#leeways.set(scalar, leeway)
    }
  }

  get isExact(): boolean {
    return this.#leeways.size === 0
  }

  /** The leeway of a column that is not nested. */
  get leeway(): Leeway | undefined {
    return isNested(this.type) ? undefined : this.#leeways.get(this.type)
  }

  /** Everything about a cell but its measures. Cells can match only if they have the same outline. */
  outline(value: Value): string {
    return keyOf(value, this.type, this.#blurs)
  }

  /** Visits the measures of a cell, in an order that is the same for all cells of one outline. */
  visitMeasures(value: Value, visit: (measure: Measure, leeway: Leeway) => void, type = this.type): void {
    if (value === null || this.isExact) return
    const parts = value as Value[]
    if (type.kind === 'array') {
      for (const item of parts) this.visitMeasures(item, visit, type.item)
    } else if (type.kind === 'struct') {
      type.fields.forEach((field, i) => this.visitMeasures(parts[i] ?? null, visit, field.type))
    } else if (type.kind === 'map') {
      const entries = parts.map((entry) => ({ entry: entry as Value[] | null, at: keyOf([entry], type, this.#blurs) }))
      entries.sort((a, b) => (a.at < b.at ? -1 : a.at > b.at ? 1 : 0))
      for (const { entry } of entries) this.visitMeasures(entry?.[1] ?? null, visit, type.value)
    } else {
      const leeway = this.#leeways.get(type)
      if (leeway && (typeof value === 'bigint' || Number.isFinite(value))) visit(value as Measure, leeway)
    }
  }

  matches(actual: Value, expected: Value): boolean {
    if (actual === expected) return true
    if (this.isExact && typeof actual !== 'object' && this.type.kind !== 'float') return false
    if (this.outline(actual) !== this.outline(expected)) return false
    const measures: Measure[] = []
    this.visitMeasures(actual, (measure) => measures.push(measure))
    let [near, next] = [true, 0]
    this.visitMeasures(expected, (measure, leeway) => (near &&= leeway.allows(measures[next++]!, measure)))
    return near
  }
}
