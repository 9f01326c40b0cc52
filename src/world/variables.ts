import { SpecError } from '../errors.js'
import { quote } from '../text/words.js'
import type { Case } from './case.js'

const READ_AT_START = /^(?:PYTHON[A-Z]+|TMPDIR|TEMP|TMP|JAVA_HOME)$/

export function setVariable(state: Case, name: string, text: string): Case {
  if (!/^[^=\0]+$/.test(name) || text.includes('\0'))
    throw new SpecError(`${quote(name)} cannot be an environment variable. Write its name alone, as in: "REGION".`)
  if (READ_AT_START.test(name))
    throw new SpecError(
      `Python reads ${name} once, when it starts, so a scenario cannot change it. Set it for the whole run.`,
    )
  return state.with({ variables: { ...state.contents.variables, [name]: text } })
}
