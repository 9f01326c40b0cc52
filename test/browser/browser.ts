import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Browser, BrowserContextOptions, Page } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchBrowser } from '../../scripts/browser.js'
import { report } from '../report/run.js'
import type { Files } from '../support/project.js'

/**
 * Writes the report of a project, and gives a function that opens it. A test fails if the page logs an error, opens a
 * dialog or asks for anything but itself.
 */
export function usePage(files: Files) {
  let [folder, url] = ['', '']
  let browser: Browser

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'frames-page-'))
    url = pathToFileURL(join(folder, 'report.html')).href
    writeFileSync(new URL(url), (await report(files)).html)
    browser = await launchBrowser()
  })
  afterAll(async () => {
    await browser?.close()
    rmSync(folder, { recursive: true, force: true })
  })

  return async (options: BrowserContextOptions = {}, hash = '') => {
    const page = await browser.newPage({ offline: true, ...options })
    const trouble: string[] = []
    page.on('pageerror', (error) => trouble.push(error.message))
    page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()))
    page.on('dialog', (dialog) => (trouble.push(dialog.message()), dialog.dismiss()))
    page.on('request', (request) => request.url().startsWith(url) || trouble.push(request.url()))
    onTestFinished(async () => {
      await page.close()
      expect(trouble).toEqual([])
    })
    await page.goto(url + hash)
    return page
  }
}

export function scenario(page: Page, name: string) {
  return page.locator('.scenario', { has: page.locator('summary', { hasText: name }) })
}

export function shownScenarios(page: Page) {
  return page.locator('.scenario:not([hidden]) > summary > :is(h3, h4)').allTextContents()
}
