// Retakes docs/report.png from a small run with one failure. It needs the build, and Chromium.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { inScratch, writeFiles } from '../bench/harness.js'
import { launchBrowser } from './browser.js'

const FILES = {
  'features/support/steps.js': `
    import 'cucumber-frames/steps'
    import { defineTransformation, pl } from 'cucumber-frames'
    defineTransformation('revenue by country', (orders) =>
      orders.groupBy('country').agg(pl.col('amount').sum().alias('revenue')).sort('country'))`,
  'features/orders.csv': 'id,country,amount,status\n1,DE,10.5,paid\n2,DE,4,refunded\n3,GB,620,paid\n',
  'features/revenue.feature': `@finance
    Feature: Revenue
      Finance reports revenue for each country. Only money that the shop has kept counts.

      Scenario: Refunds are left out
        Given the table "orders" from "orders.csv"
        When I run the transformation "revenue by country"
        Then the result is:
          | country | revenue |
          | DE      | 10.5    |
          | GB      | 620.0   |

      Scenario: Orders are fit for the books
        Given the table "orders" from "orders.csv"
        Then the table "orders" passes the checks:
          | column | check     |
          | id     | is unique |

      Scenario: There are never more countries than we sell to
        Given any table "orders":
          | column  | type   | values            |
          | country | string | one of DE, GB     |
          | amount  | double | between 0 and 500 |
        When I run the transformation "revenue by country"
        Then the result has at most 2 rows`,
}

const html = inScratch((folder) => {
  writeFiles(folder, FILES)
  const format = `"${pathToFileURL('dist/report/formatter.js').href}":"report.html"`
  const args = [resolve('node_modules/@cucumber/cucumber/bin/cucumber.js'), '--format', format]
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })
  if (!/1 failed.*2 passed/.test(stdout)) throw new Error(stdout + stderr)
  return readFileSync(join(folder, 'report.html'), 'utf8')
})

const browser = await launchBrowser()
try {
  const page = await browser.newPage({ offline: true, viewport: { width: 1080, height: 800 } })
  await page.setContent(html)
  const { y, height } = await page.locator('.feature').boundingBox()
  const clip = { x: 0, y: 0, width: 1080, height: y + height + 20 }
  await page.screenshot({ path: 'docs/report.png', fullPage: true, clip })
} finally {
  await browser.close()
}
