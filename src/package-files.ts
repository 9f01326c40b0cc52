// The build moves modules about, but keeps shared ones such as this directly under dist/. So only this one may ask
// where it is.

/** The folder of the code that is running. */
export const OUR_FOLDER = new URL('.', import.meta.url).href

/** A file that ships with the package, by its path from package.json. */
export function packageFile(path: string): URL {
  return new URL(`../${path}`, import.meta.url)
}
