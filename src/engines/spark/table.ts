import type { NumberedRows, OrderedTable, SortKey } from '../../compare/sort-order.js'
import type { ComparingTable } from '../../compare/tables.js'
import type { SavingTable } from '../../files/save.js'
import type { Saving } from '../../files/write.js'
import type { CheckableTable, Evaluator } from '../../quality/evaluator.js'
import { aggregateInSpark } from './aggregates.js'
import { evaluateInSpark } from './answers.js'
import { compareInSpark } from './compare.js'
import { saveFromSpark } from './save.js'
import { tellingRowsInSpark } from './sort-order.js'
import { SparkView } from './view.js'

/** A scenario's table that is compared, checked and saved in Spark. */
export class SparkTable extends SparkView implements CheckableTable, ComparingTable, OrderedTable, SavingTable {
  readonly compare = compareInSpark

  evaluator(): Evaluator {
    return {
      evaluate: (conditions) => evaluateInSpark(this, conditions),
      aggregate: (requests) => aggregateInSpark(this, requests),
    }
  }

  tellingRows(keys: readonly SortKey[]): Promise<NumberedRows> {
    return tellingRowsInSpark(this, keys)
  }

  save(path: string, saving: Saving): Promise<void> {
    return saveFromSpark(this, path, saving)
  }
}
