import type { DataFrame } from 'nodejs-polars'
import type { ForAllOptions } from '../../search/generate/options.js'

/**
 * Tries a property on many random frames, by default 100 of 0 to 20 rows. The property throws or returns false to fail.
 * The promise then rejects with an error that shows the shrunk input, and holds it as `input`, beside `seed` and `cause`.
 */
export async function forAll(options: ForAllOptions, property: (df: DataFrame) => unknown): Promise<void> {
  const { checkForAll } = await import('./for-all.js')
  await checkForAll(options, property)
}
