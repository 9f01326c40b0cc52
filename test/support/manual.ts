import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import MarkdownIt from 'markdown-it'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { Project, ROOT, type RunOptions } from './project.js'

interface Block {
  language: string
  title?: string
  marks: string[]
  text: string
  line: number
}

/**
 * Runs the examples of a page of the manual as one small project.
 *
 * - A block with `title="path"` is that file of the project.
 * - A `gherkin` block holds a feature, scenarios or bare steps, which must pass with no doubt. If it is marked `fails`, the next
 *   `text` block must be its message, in which a line of `…` stands for what is left out.
 * - A `gherkin` block marked `draft` is a file for a command to work on, and may fail.
 * - A `js` block with no title is a program, which must end well.
 * - An `sh` block marked `run` holds one `npx cucumber-frames` command. The next `text` block must be in what it prints.
 * - A block marked `fragment` is not run.
 */
export function describePage(page: string, options: RunOptions = {}) {
  const blocks = blocksOf(page).filter(({ marks }) => !marks.includes('fragment'))
  const features = blocks.filter(({ language, title }) => language === 'gherkin' && !title?.endsWith('.phrases'))
  const programs = blocks.filter(({ language, title }) => language === 'js' && !title)
  if (features.length + programs.length === 0) return

  describe(page, () => {
    let project: Project
    let run: Awaited<ReturnType<Project['cucumber']>>

    beforeAll(async () => {
      project = new Project({ 'features/support/all-steps.js': "import 'cucumber-frames/steps'" })
      for (const block of blocks.filter((each) => each.title || features.includes(each) || programs.includes(each))) {
        project.write({ [fileOf(block)]: block.language === 'gherkin' ? asFeature(block.text) : block.text })
      }
      if (features.length > 0) run = await project.cucumber({ ...options, env: { FRAMES_STRICT: '2', ...options.env } })
    })
    afterAll(() => project.remove())

    for (const block of features.filter(({ marks }) => !marks.includes('draft'))) {
      it(`the feature at line ${block.line}`, () => {
        const outcomes = run.outcomes.filter(({ uri }) => uri === join(fileOf(block)))
        expect(outcomes.length, run.stderr).toBeGreaterThan(0)
        const shown = blocks.find(({ language, line }) => language === 'text' && line > block.line)
        for (const { status, message, printed } of outcomes) {
          expect(status, printed).toBe(block.marks.includes('fails') ? 'FAILED' : 'PASSED')
          if (status === 'FAILED') expectExcerpt(message, shown!.text)
        }
      })
    }
    for (const block of blocks.filter(({ marks }) => marks.includes('run'))) {
      it(`the command at line ${block.line}`, async () => {
        const { stdout, stderr } = await project.cli(...block.text.trim().split(' ').slice(2))
        if (block.text.includes(' init')) project.linkFormatters()
        expectExcerpt(
          stdout + stderr,
          blocks.find(({ language, line }) => language === 'text' && line > block.line)!.text,
        )
      })
    }
    for (const block of programs) {
      it(`the program at line ${block.line}`, async () => {
        const { code, stdout, stderr } = await project.node(fileOf(block), { env: options.env })
        expect(code, stdout + stderr).toBe(0)
      })
    }
  })
}

export function blocksOf(page: string): Block[] {
  const fences = new MarkdownIt()
    .parse(readFileSync(join(ROOT, page), 'utf8'), {})
    .filter(({ type }) => type === 'fence')
  return fences.map(({ info, content, map }) => {
    const [language, ...marks] = info.split(' ')
    return { language, marks, title: /title="([^"]+)"/.exec(info)?.[1], text: content, line: map![0] + 1 }
  })
}

function fileOf({ title, language, line }: Block) {
  return title ?? (language === 'gherkin' ? `features/line-${line}.feature` : `line-${line}.js`)
}

function asFeature(text: string) {
  if (/^\s*Feature:/m.test(text)) return text
  return `Feature: Example\n${/^\s*(?:Scenario|Rule)\b/m.test(text) ? '' : 'Scenario: Example\n'}${text}`
}

export function expectExcerpt(message: string, shown: string) {
  // A page names the feature file as it likes.
  const anywhere = (text: string) => text.replace(/\S+\.feature:\d+/g, 'FILE:LINE')
  for (const part of shown.split(/^\s*…\s*$/m)) expect(anywhere(message)).toContain(anywhere(part.trim()))
}
