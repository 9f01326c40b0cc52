import { expect, it } from 'vitest'
import { IMPORTS } from '../report/run.js'
import { usePage } from './browser.js'

const TEXT = "</noscript></title></script><u class='x'>&amp;<img/src=missing.png>"

const open = usePage({
  'package.json': JSON.stringify({ name: TEXT, type: 'module' }),
  'features/support/steps.js': `${IMPORTS}
    const text = ${JSON.stringify(TEXT)}
    frames.defineTransformation(text, (table) => table)
    cucumber.Given('a noisy step', function () {
      this.attach(text, { mediaType: 'text/html', fileName: text })
      this.attach('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>', 'image/svg+xml')
      throw new Error(text)
    })`,
  'features/a.feature': `
    @"><u>
    Feature: ${TEXT}
      ${TEXT} ![picture](missing.png) [link](javascript:void(0)) **bold**

      Rule: ${TEXT}
        Scenario: ${TEXT}
          Given the table "${TEXT}":
            | ${TEXT} |
            | ${TEXT} |
          When I run the transformation "${TEXT}"
          Then the result is:
            | ${TEXT} |
            | other   |
        Scenario: Größe
          Given a noisy step`,
})

it('keeps every name, cell, description and message as text', async () => {
  const page = await open()
  expect(await page.locator('u, img:not([src^="data:"]), [href^=javascript]').count()).toBe(0)
  expect(await page.locator('script').count()).toBe(1)
  for (const place of ['h1', 'h2', 'h3', 'h4', 'nav a', '.prose', '.words', 'th', 'td', 'pre', '.entry', 'svg title']) {
    expect((await page.locator(place).allTextContents()).join(), place).toContain(TEXT)
  }
  expect(await page.locator('#tag option').allTextContents()).toContain('@"><u>')
  expect(await page.locator('.prose strong').textContent()).toBe('bold')
})

it('shows an attached picture', async () => {
  expect(await (await open()).locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(9)
})

it('follows a link to a name that is not ASCII', async () => {
  const page = await open({}, '#spec--a--größe')
  expect(await page.locator(':focus').innerText()).toContain('Größe')
})
