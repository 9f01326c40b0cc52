import { doubtAtLevel2 } from '../doubts.js'
import type { Frame } from '../tables/frame.js'
import { quote } from '../text/words.js'
import { printValue } from '../types/cells.js'
import { isNumeric } from '../types/model.js'

const LABEL = /^\W*(?:(?:grand |sub-?)?tota+l[es]?|sum(?:me|a)?|gesamt\w*|insgesamt|overall|all)\b|^[合总總]/i

/** Doubts a last row that has a label such as Total, or none at all, and the sum of the others. */
export function doubtTotalRow(frame: Frame, origin: string): void {
  if (frame.height < 3) return
  const last = frame.row(frame.height - 1)
  const labels = last.filter((_, i) => !isNumeric(frame.schema[i]!.type))
  const isLabelled = labels.some((label) => typeof label === 'string' && LABEL.test(label))
  if (!isLabelled && (last[0] !== null || labels.some((label) => label !== null))) return
  const summed = frame.schema.find(({ type }, column) => {
    if (!isNumeric(type) || last[column] === null) return false
    const numbers = frame.values(column).map((value) => (value === null ? 0 : Number(printValue(value, type))))
    const total = numbers.pop()!
    const sum = numbers.reduce((a, b) => a + b)
    return numbers.filter(Boolean).length > 1 && Math.abs(sum - total) <= Math.abs(total) * 1e-6
  })
  if (!summed) return
  doubtAtLevel2(
    `The last row from ${origin} has the total of the others in ${quote(summed.name)}, and was read as one more row. ` +
      'A sum would count everything twice. Delete that row.',
  )
}
