import type { Span } from '../sql/outline.js'

export const JINJA = /\{\{.*?\}\}|\{%.*?%\}|\{#.*?#\}/gs

/** A place in a template. It gives the characters of the source at `text`, or with `isTag` any at all. */
interface Place {
  text: number[]
  isTag?: boolean
  next: Place[]
}

/** A way through the template so far. Its `length` is how much written text it accounts for. */
interface Walk {
  length: number
  last?: { place: Place; at: number; before: Walk }
}

/**
 * For each offset of `rendered`, the offset of the template's text that gave it. It follows branches and loops, and takes the
 * way that leaves the least to tags. Undefined if there is none. White space is passed over, since tags trim it.
 */
export function originsOf(rendered: string, source: string): Map<number, number> | undefined {
  const output = offsetsIn(rendered, { start: 0, end: rendered.length })
  const [first, last] = placesOf(source)
  const reached = Array.from({ length: output.length + 1 }, () => new Map<Place, Walk>())
  const waiting = reached.map((): [Place, Walk][] => [])
  const reach = (place: Place, at: number, walk: Walk): void => {
    if (at > output.length || walk.length <= (reached[at]!.get(place)?.length ?? -1)) return
    reached[at]!.set(place, walk)
    const { text, next } = place
    if (!text.every((offset, i) => source[offset] === rendered[output[at + i]!])) return
    const longer = text.length > 0 ? { length: walk.length + text.length, last: { place, at, before: walk } } : walk
    for (const each of next) {
      if (text.length === 0) reach(each, at, walk)
      else waiting[at + text.length]!.push([each, longer])
    }
  }
  waiting[0]!.push([first, { length: 0 }])
  for (const at of reached.keys()) {
    for (const [place, walk] of reached[at - 1] ?? []) if (place.isTag) reach(place, at, walk)
    reached[at - 1]?.clear()
    for (const [place, walk] of waiting[at]!.splice(0)) reach(place, at, walk)
  }

  const walk = reached.at(-1)!.get(last)
  const origins = new Map<number, number>()
  for (let step = walk?.last; step; step = step.before.last)
    for (const [i, offset] of step.place.text.entries()) origins.set(output[step.at + i]!, offset)
  return walk && origins
}

function placesOf(source: string): [first: Place, last: Place] {
  const first: Place = { text: [], next: [] }
  const blocks: { start: Place; ends: Place[]; name?: string }[] = []
  /** The text of each `{% set name %}`, which shows where `{{ name }}` stands. */
  const named = new Map<string | undefined, Span>()
  const after = (places: Place[], more?: Partial<Place>): Place => {
    const place = { text: [], next: [], ...more }
    for (const { next } of places) next.push(place)
    return place
  }

  const follow = (from: Place, { start, end }: Span): Place => {
    let [here, at, setAt] = [from, start, 0]
    for (const { 0: tag, index } of source.slice(start, end).matchAll(JINJA)) {
      here = after([here], { text: offsetsIn(source, { start: at, end: start + index }) })
      at = start + index + tag.length
      const [, word = '', rest = ''] = /^\{[{%][-+]?\s*(\w*)(.*?)[-+]?[%}]\}$/s.exec(tag) ?? []
      const block = blocks.at(-1)
      if (tag.startsWith('{{')) {
        const text = rest.trim() === '' ? named.get(word) : undefined
        const tagged = after([here], { isTag: true })
        here = text && text.end < start + index ? after([tagged, follow(here, text)]) : tagged
      } else if (/^(?:if|for|macro|call|filter)$/.test(word) || (word === 'set' && !rest.includes('='))) {
        blocks.push({ start: (here = after([here])), ends: [], name: rest.trim() })
        if (word === 'set') setAt = at
      } else if (block && /^el(?:se|if)$/.test(word)) {
        block.ends.push(here)
        here = block.start
      } else if (block && word.startsWith('end') && word !== 'endraw') {
        blocks.pop()
        if (word === 'endset') named.set(block.name, { start: setAt, end: start + index })
        if (word === 'endfor') (block.ends[0] ?? here).next.push(block.start)
        const isShown = word === 'endif' || word === 'endfor'
        here = after(isShown ? [block.start, ...block.ends, here] : [block.start], {
          isTag: /call|filter/.test(word),
        })
      }
    }
    return after([after([here], { text: offsetsIn(source, { start: at, end }) })])
  }
  return [first, follow(first, { start: 0, end: source.length })]
}

function offsetsIn(text: string, { start, end }: Span): number[] {
  return Array.from(text.slice(start, end).matchAll(/\S/g), ({ index }) => start + index)
}
