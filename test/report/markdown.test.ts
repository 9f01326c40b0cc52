import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { describe, expect, it } from 'vitest'
import { writeDescription } from '../../src/report/markdown/description.js'
import { writeExhibit } from '../../src/report/markdown/exhibits.js'
import { codeBlock, codeSpan, escape } from '../../src/report/markdown/text.js'
import { prose } from '../../src/report/prose.js'
import { seeded } from '../support/arbitraries.js'

/** A reader that allows all it can. */
const reader = new MarkdownIt({ html: true })
const { escapeHtml } = reader.utils

const PIECES = [...'\\`*_[]()<>&|~#!$+-=.:"a1é ', '```', '<b>', '&lt;', '![a](b)', '---', '1. ', '<!--', 'http://a.b']
const anyOf = (pieces: string[]) => fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((some) => some.join(''))
const anyLine = anyOf(PIECES)
  .map((text) => text.trim())
  .filter(Boolean)
const anyText = anyOf([...PIECES, '\n', '\n\n', '\n    '])
const check = (text: fc.Arbitrary<string>, test: (text: string) => void) =>
  fc.assert(
    fc.property(text, (each) => void test(each)),
    seeded(2000),
  )

describe('any text stays text', () => {
  it('in a paragraph', () => {
    check(anyLine, (text) => expect(reader.render(escape(text))).toBe(`<p>${escapeHtml(text)}</p>\n`))
  })

  it('in a heading', () => {
    check(anyLine, (text) => expect(reader.render(`# ${escape(text)}`)).toBe(`<h1>${escapeHtml(text)}</h1>\n`))
  })

  it('in a cell, changed or not', () => {
    check(anyLine, (text) => {
      const rows = [{ cells: [text, { expected: text, actual: text }] }]
      const [table] = writeExhibit({ kind: 'table', columns: [{ name: text }, { name: 'b' }], rows })
      const shown = escapeHtml(text)
      const html = reader.render(table).replace(/ style=".*?"/g, '')
      expect(html).toContain(`<th>${shown}</th>`)
      expect(html).toContain(`<td>${shown}</td>\n<td><s>${shown}</s> → <strong>${shown}</strong></td>`)
    })
  })

  it('in code', () => {
    check(anyLine, (text) => expect(reader.renderInline(codeSpan(text))).toBe(`<code>${escapeHtml(text)}</code>`))
    check(anyText, (text) => expect(reader.parse(codeBlock(text, text), {})).toMatchObject([{ content: `${text}\n` }]))
  })

  it('with line breaks and control characters spelled out', () => {
    expect(reader.renderInline(escape('a\n# b\u001b\u202e'))).toBe('a\\n# b\\u{1b}\\u{202e}')
  })
})

describe('a description', () => {
  const rewritten = (text: string) => reader.render(writeDescription(text).join('\n\n'))

  it.each([
    'Some *light* and **heavy** words, `a < b` and [a link](https://example.com/a_(b)?c&d).',
    '- one\n- two\n\n3. three\n4. four',
    '> quoted\n> text',
    '```sql\nselect 1\n```',
    '| term | meaning |\n| --- | --- |\n| `a\\|b` | either |',
  ])('keeps the markup of %j', (text) => {
    expect(rewritten(text)).toBe(prose().render(text))
  })

  it('never gains HTML, an image or a heading', () => {
    check(anyText, (text) => expect(rewritten(text)).not.toMatch(/<(?:b|img|h\d|hr|!--)\b|<!--/))
  })

  it('has no link that runs a script', () => {
    expect(rewritten('[a](javascript:alert(1))')).not.toContain('<a')
  })
})
