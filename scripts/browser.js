import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe', 'msedge.exe']

/** Starts the browser in CHROME_BIN, else one on PATH, else the one that Playwright has installed. */
export function launchBrowser() {
  const folders = process.env.PATH?.split(delimiter) ?? []
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  return chromium.launch({
    executablePath: process.env.CHROME_BIN || onPath,
    args: ['--disable-background-networking'],
  })
}
