// Scenarios that are large in other ways than in rows. Each is timed inside its process, by Cucumber's own API.
import { writeFileSync } from 'node:fs'
import { Writable } from 'node:stream'
import { loadConfiguration, loadSupport, runCucumber } from '@cucumber/cucumber/api'

const sql = (text, step = 'When I run the SQL') => `${step}:\n"""\n${text}\n"""\n`
let support

function scenario(name, rows, stepsFor) {
  return {
    name,
    rows,
    prepare(size) {
      writeFileSync('steps.js', "import 'cucumber-frames/steps'")
      writeFileSync(
        'large.feature',
        `Feature: Large\nScenario: Large\n${stepsFor(Array.from({ length: size }, (_, i) => i))}`,
      )
    },
    async ours() {
      const provided = { paths: ['large.feature'], import: ['steps.js'] }
      const { runConfiguration } = await loadConfiguration({ file: false, provided })
      support ??= await loadSupport(runConfiguration)
      const stdout = new Writable({ write: (_, __, done) => done() })
      return (await runCucumber({ ...runConfiguration, support }, { stdout })).success
    },
    answers: () => ({ ours: true }),
  }
}

export const nullColumns = scenario('SQL that adds 1 to each of 50 untyped null columns', 50, (all) => {
  const given = `Given the table "t":\n| ${all.map((i) => `c${i} |`).join(' ')}\n|${' |'.repeat(all.length)}\n`
  return `${given}${sql(`select ${all.map((i) => `c${i} + 1 as c${i}`).join(', ')} from t`)}Then the result has 1 row`
})

export const failingInserts = scenario('10 pairs of an insert and one that fails', 10, (all) => {
  const insert = (i) => `insert into t values (${i})`
  const pairs = all.map((i) => sql(insert(i)) + sql(insert(i), 'Then the SQL fails with "Duplicate key"'))
  return sql('create table t (id int primary key)') + pairs.join('')
})
