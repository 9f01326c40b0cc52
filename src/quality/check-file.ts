import { readYaml } from '../files/yaml.js'
import { unknownName } from '../text/words.js'
import { errorAt, type Check } from './check.js'
import { checksInList, isRecord } from './check-list.js'

const LAYOUT = 'A check file holds a list under "checks":\n\n  checks:\n    - column: id\n      check: is not null'

export function checksInFile(path: string, defined: readonly string[]): Check[] {
  const { value, placeOf } = readYaml(path, { asText: true })
  if (!isRecord(value)) throw errorAt(placeOf([]), LAYOUT)
  const stray = Object.keys(value).find((key) => key !== 'checks')
  if (stray !== undefined) throw errorAt(placeOf([stray]), `${unknownName('key', stray, ['checks'])} ${LAYOUT}`)
  return checksInList(value.checks || [], defined, (keys) => placeOf(['checks', ...(keys as PropertyKey[])]))
}
