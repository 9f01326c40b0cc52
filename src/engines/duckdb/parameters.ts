import type { DuckDBPreparedStatement } from '@duckdb/node-api'
import { FrameIn } from '../../runtimes/duckdb/frame-in.js'
import type { Frame } from '../../tables/frame.js'
import { pickParameter } from '../parameters.js'

/** Binds each `$name` to its value in the row of parameters, with that value's type. */
export function bindParameters(prepared: DuckDBPreparedStatement, parameters: Frame | undefined): void {
  for (let index = 1; index <= prepared.parameterCount; index++) {
    const parameter = pickParameter(prepared.parameterName(index), parameters)
    if (parameter.values(0)[0] === null && ['string', 'void'].includes(parameter.schema[0]!.type.kind)) {
      // An empty cell with no type is taken for a string, but should go with anything.
      prepared.bindNull(index)
    } else {
      const chunk = new FrameIn(parameter, 'the parameters').chunk(0)
      prepared.bindValue(index, chunk.getColumnValues(0)[0]!, chunk.getColumnVector(0).type)
    }
  }
}
