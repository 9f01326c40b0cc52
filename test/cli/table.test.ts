import { describe, expect, it } from 'vitest'
import { inProject } from '../support/project.js'

describe('table', () => {
  it('prints a typed table that a feature finds equal to the file', () =>
    inProject({ 'features/a.csv': 'id,note,day\n1,"a|b\\n",2024-01-31\n22," 名\n",\n' }, async (project) => {
      const { code, stdout } = await project.cli('table', 'features/a.csv')
      expect(code).toBe(0)
      expect(stdout.split('\n').slice(0, 3)).toEqual([
        '| id  | note    | day        |',
        '| int | string  | date       |',
        '| *** | ******* | ********** |',
      ])
      project.write({
        'features/steps.js': "import 'cucumber-frames/steps'",
        'features/a.feature': `Feature: F\nScenario: S\nGiven the table "t" from "a.csv"\nThen the table "t" is:\n${stdout}`,
      })
      expect((await project.cucumber()).outcomes).toMatchObject([{ status: 'PASSED' }])
    }))

  it('takes the options of reading, and says when it leaves rows out', () =>
    inProject({ 'a.csv': '01/02/2024~1,5\n-~?\n03/04/2024~2,0\n' }, async (project) => {
      const reading = '--no-header --delimiter ~ --null - --null ? --date-format dd/MM/yyyy --decimal-mark ,'.split(' ')
      const { stdout, stderr } = await project.cli('table', 'a.csv', ...reading, '--rows', '2', '--sideways')
      expect(stdout).toMatch(/date +\| \*\*\* \| 2024-02-01 \| NULL \|\n.*double \| \*\*\* \| 1.5 +\| NULL \|\n$/)
      expect(stderr).toBe('Printed 2 of 3 rows.\n')
    }))

  it.each([
    [['b.csv'], 'Did you mean "a.csv"?'],
    [['a.csv', '--schema', 'id int'], 'a.csv, line 2'],
    [['a.csv', '--rows', 'ten'], '--rows takes a whole number'],
  ])('refuses %j with no stack', (args, said) =>
    inProject({ 'a.csv': 'id\nx\n' }, async (project) => {
      const { code, stdout, stderr } = await project.cli('table', ...args)
      expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(said) })
      expect(stderr).not.toContain('    at ')
    }),
  )
})
