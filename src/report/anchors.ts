/** Gives out ids for links. They are made from names, so that a link outlives edits elsewhere in the file. */
export class Anchors {
  readonly #taken = new Map<string, number>()

  make(...parts: string[]): string {
    const stem = parts.map(slug).join('--')
    const count = (this.#taken.get(stem) ?? 0) + 1
    this.#taken.set(stem, count)
    return count === 1 ? stem : `${stem}.${count}`
  }
}

function slug(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).slice(0, 16).join('-')
}
