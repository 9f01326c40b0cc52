import { SpecError } from '../errors.js'
import { Frame } from '../tables/frame.js'
import { quote, unknownName } from '../text/words.js'

/** The column of a `$name` in the row of parameters. */
export function pickParameter(name: string, parameters: Frame | undefined): Frame {
  if (/^\d+$/.test(name)) throw new SpecError('Parameters go by name, not by position. Write $name, not ? or $1.')
  if (!parameters) {
    throw new SpecError(
      `The SQL uses the parameter ${quote(name)}, but none is given. Add the step: Given the parameters:`,
    )
  }
  const { names } = parameters
  const found = names.includes(name) ? name : names.find((each) => each.toLowerCase() === name.toLowerCase())
  if (found === undefined) throw new SpecError(unknownName('parameter', name, names))
  return parameters.select([found])
}
