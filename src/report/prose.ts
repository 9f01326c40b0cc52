import type { MarkdownIt } from 'markdown-it'
import { lazyPackage, once } from '../lazy.js'

const markdownIt = lazyPackage<typeof import('markdown-it').default>('markdown-it')

/** The Markdown of descriptions. It has no HTML, no images, which would load by themselves, and no headings. */
export const prose = once((): MarkdownIt => {
  const rules = ['blockquote', 'fence', 'list', 'table', 'backticks', 'emphasis', 'escape', 'link', 'newline']
  return new (markdownIt())('zero').enable(rules)
})

/** Removes the indentation that a description has in its feature file. */
export function dedent(text: string): string {
  const depths = (text.match(/^[ \t]*(?=\S)/gm) ?? ['']).map((indentation) => indentation.length)
  return text.replace(new RegExp(`^[ \\t]{0,${Math.min(...depths)}}`, 'gm'), '').trim()
}
