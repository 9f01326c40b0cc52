import { pl } from 'cucumber-frames'

export const [id, amount] = [pl.col('id'), pl.col('amount')]
const whole = (number) => pl.lit(number).cast(pl.Int64)

/** A number below `size` that jumps about as the id counts up. */
export const scattered = (size) => id.mul(whole(7919)).modulo(whole(size))

export const everyNth = (n) => id.modulo(whole(n)).eq(whole(0))

export function ids(rows) {
  return pl.DataFrame([
    pl
      .Series(
        'id',
        Int32Array.from({ length: rows }, (_, row) => row),
      )
      .cast(pl.Int64),
  ])
}

/** Five columns: a key, a text, a double, a date and a flag. */
export function orders(rows) {
  return ids(rows).withColumns(
    pl.concatString([pl.lit('customer'), scattered(50_021).cast(pl.String)], '-').alias('customer'),
    scattered(100_003).cast(pl.Float64).div(100).alias('amount'),
    scattered(1_001).add(whole(19_000)).cast(pl.Int32).cast(pl.Date).alias('day'),
    everyNth(3).alias('paid'),
  )
}

export function shuffled(df) {
  return df
    .sample({ frac: 1, withReplacement: false, seed: 1 })
    .withRowIndex('at')
    .sort(pl.col('at').hash(1))
    .drop('at')
}
