import { DAY, parseDate, printDate, SECOND } from '../../../types/dates.js'
import type { DataType, TimestampType, Value } from '../../../types/model.js'
import { abs, integerRange } from '../../../types/numbers.js'
import { offsetAt } from '../../../types/zones.js'
import type { Random } from '../random.js'

export type Range = readonly [bigint, bigint]

/** A type whose values are held as whole numbers. */
export interface Scale {
  range: Range
  /** The units that values are counted in, the coarsest first. */
  steps: readonly bigint[]
  /** Values worth trying besides the ends of the range. */
  landmarks: readonly bigint[]
  /** Where most real values lie, if not near 0. */
  usual?: Range
  /** A round value near `value`. */
  roundNear(value: bigint, random: Random): bigint
  toValue(whole: bigint): Value
}

const MICROSECOND = 1000n
const HOUR = 3600n * SECOND
const CLOCK_STEPS = [DAY, SECOND, MICROSECOND]
const LANDMARK_DAYS = ['2024-02-29', '1970-01-01', '1969-12-31', '2000-02-29', '2024-12-31', '2021-01-01', '2038-01-20']

const day = (text: string) => BigInt(parseDate(text))

export function scaleOf(type: DataType): Scale | undefined {
  switch (type.kind) {
    case 'integer': {
      const landmarks = [0n, 1n, -1n, 2n ** 31n, 2n ** 53n + 1n]
      const toValue = type.bits === 64 ? BigInt : Number
      return { range: integerRange(type), steps: [1n], landmarks, roundNear: roundNumber, toValue }
    }
    case 'decimal': {
      const [most, one] = [10n ** BigInt(type.precision) - 1n, 10n ** BigInt(type.scale)]
      const landmarks = [0n, 1n, -1n, one, one / 2n]
      return { range: [-most, most], steps: [one, 1n], landmarks, roundNear: roundNumber, toValue: BigInt }
    }
    case 'date':
      return {
        range: [day('0001-01-01'), day('9999-12-31')],
        steps: [1n],
        landmarks: LANDMARK_DAYS.map(day),
        usual: [day('1990-01-01'), day('2040-01-01')],
        roundNear: landmarkNear,
        toValue: Number,
      }
    case 'timestamp':
      return timestampScale(type)
    case 'time':
      return clockScale([0n, DAY - MICROSECOND], [12n * HOUR], [0n, DAY - MICROSECOND])
    case 'duration': {
      const most = (2n ** 63n - 1n) * MICROSECOND
      return clockScale([-most, most], [0n, MICROSECOND, -MICROSECOND, DAY], [-DAY, 30n * DAY])
    }
    default:
      return undefined
  }
}

function timestampScale({ zone }: TimestampType): Scale {
  // A day to spare keeps the wall time within the years 1 to 9999 too.
  const margin = zone ? DAY : 0n
  const range = [day('0001-01-01') * DAY + margin, (day('9999-12-31') + 1n) * DAY - MICROSECOND - margin] as const
  const midnights = LANDMARK_DAYS.map((text) => day(text) * DAY)
  const landmarks = [
    ...midnights,
    ...(zone ? clockChanges(zone) : []),
    ...midnights.map((at) => at + DAY - MICROSECOND),
  ]
  const scale = clockScale(range, landmarks, [day('1990-01-01') * DAY, day('2040-01-01') * DAY])
  const roundNear: Scale['roundNear'] = (value, random) =>
    random.chance(0.5) ? landmarkNear(value / DAY, random) * DAY : scale.roundNear(value, random)
  return { ...scale, roundNear }
}

function clockScale(range: Range, landmarks: bigint[], usual: Range): Scale {
  const roundNear: Scale['roundNear'] = (value, random) =>
    value - (value % random.pick([DAY, HOUR, HOUR, 60n * SECOND]))
  return { range, steps: CLOCK_STEPS, landmarks, usual, roundNear, toValue: BigInt }
}

/** The hours on either side of each change of a zone's clocks in 2024. */
function clockChanges(zone: string): bigint[] {
  const offset = (at: bigint) => offsetAt(zone, Number(at / SECOND))
  const changes = (from: bigint, step: bigint, count: number) =>
    Array.from({ length: count }, (_, i) => from + BigInt(i) * step).filter((at) => offset(at) !== offset(at + step))
  const hours = changes(day('2024-01-01') * DAY, 7n * DAY, 52).flatMap((week) => changes(week, HOUR, 7 * 24))
  return hours.flatMap((hour) => [hour, hour + HOUR])
}

/** A number such as 100, 7, 250 or 1800, with the sign of `value` and no more digits. */
export function roundNumber(value: bigint, random: Random): bigint {
  const lead = random.pick([1, 1 + random.below(9), 5 * (1 + random.below(19)), 1 + random.below(99)])
  const room = String(abs(value)).length - String(lead).length
  const zeros = random.below(1 + Math.max(0, random.chance(0.5) ? room : Math.min(room, 4)))
  return BigInt(value < 0n ? -lead : lead) * 10n ** BigInt(zeros)
}

/** The mark next to `value`, towards 0, on a ruler as long as `span`: for 1000, a multiple of 100, 50 or 10. */
export function markNear(value: bigint, span: bigint, random: Random): bigint {
  const step = 10n ** BigInt(String(span - 1n).length - 1) / random.pick([1n, 2n, 2n, 2n, 10n]) || 1n
  return value - (value % step)
}

/** The first day of the month or of the year, or a leap day. */
function landmarkNear(days: bigint, random: Random): bigint {
  const [year, month] = printDate(Number(days)).split(/(?<!^)-/)
  const start = day(`${year}-${random.pick([month, month, '01', '03'])}-01`)
  return printDate(Number(start) - 1).endsWith('02-29') && random.chance(0.7) ? start - 1n : start
}
