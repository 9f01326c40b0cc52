import { TOPICS } from '../../steps/language.js'
import { indent } from '../../text/layout.js'

const LEGEND = `TABLE is: the result, or: the table "name". N is a whole number. [This] is optional, and (this|that)
is a choice. OPTIONS are joined by commas, as in: in order, within 0.01, ignoring "loaded_at".`

/** Every phrase with an example, for a terminal. */
export function listSteps(): string {
  const topics = Object.entries(TOPICS).flatMap(([topic, phrases]) => [
    `${topic}\n${'='.repeat(topic.length)}`,
    ...phrases.map(
      ({ keyword, pattern, summary, example }) =>
        `${keyword} ${pattern}\n${indent(wrap(summary))}\n\n${indent(example, 4)}`,
    ),
  ])
  return [LEGEND, ...topics].join('\n\n')
}

function wrap(text: string): string {
  return text.replace(/(?=.{97})(.{1,96}) /g, '$1\n')
}
