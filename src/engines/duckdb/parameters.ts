import type { DuckDBPreparedStatement } from '@duckdb/node-api'
import { SpecError } from '../../errors.js'
import { FrameIn } from '../../runtimes/duckdb/frame-in.js'
import { fold } from '../../runtimes/duckdb/identifiers.js'
import type { Frame } from '../../tables/frame.js'
import { quote, unknownName } from '../../text/words.js'

/** Binds each `$name` to its value in the row of parameters, with that value's type. */
export function bindParameters(prepared: DuckDBPreparedStatement, parameters: Frame | undefined): void {
  for (let index = 1; index <= prepared.parameterCount; index++) {
    const parameter = pick(prepared.parameterName(index), parameters)
    if (parameter.values(0)[0] === null && ['string', 'void'].includes(parameter.schema[0]!.type.kind)) {
      // An empty cell with no type is taken for a string, but should go with anything.
      prepared.bindNull(index)
    } else {
      const chunk = new FrameIn(parameter, 'the parameters').chunk(0)
      prepared.bindValue(index, chunk.getColumnValues(0)[0]!, chunk.getColumnVector(0).type)
    }
  }
}

function pick(name: string, parameters: Frame | undefined): Frame {
  if (/^\d+$/.test(name)) throw new SpecError('Parameters go by name, not by position. Write $name, not ? or $1.')
  if (!parameters) {
    throw new SpecError(
      `The SQL uses the parameter ${quote(name)}, but none is given. Add the step: Given the parameters:`,
    )
  }
  const { names } = parameters
  const found = names.includes(name) ? name : names.find((each) => fold(each) === fold(name))
  if (found === undefined) throw new SpecError(unknownName('parameter', name, names))
  return parameters.select([found])
}
