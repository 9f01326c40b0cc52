import { afterSettingClock } from '../engines/definitions.js'
import { prefixing, SpecError } from '../errors.js'
import { quote } from '../text/words.js'
import { parseTimestamp } from '../types/dates.js'
import type { Case } from './case.js'

export function readCurrentTime(text: string): bigint {
  return prefixing(`${quote(text)} cannot be the current time. `, () => {
    const now = parseTimestamp(text.trim(), { kind: 'timestamp' })
    if (now % 1000n === 0n) return now
    throw new SpecError('The clocks of SQL go no finer than a microsecond.')
  })
}

export function setClock(state: Case, now: bigint): Case {
  if (now === state.contents.now) return state
  return state.with({ now, definitions: afterSettingClock(state.contents.definitions) })
}
