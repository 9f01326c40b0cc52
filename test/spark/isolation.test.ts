import { describeScenarios } from '../support/scenarios.js'

const JOBS = `
import decimal, os, time, warnings
import numpy as np, pandas as pd

AT_IMPORT = os.environ.get("REGION", "unset")
calls = []

def meddle(t):
    os.environ.update(REGION="meddled", TZ="Asia/Tokyo")
    del os.environ["FROM_NODE"]
    time.tzset()
    decimal.getcontext().prec = 2
    pd.set_option("display.precision", 1)
    np.seterr(divide="raise")
    warnings.simplefilter("error", RuntimeWarning)
    calls.append(1)
    return t

def count(t):
    calls.append(1)
    return pd.DataFrame({"v": [len(calls)]})

def state(t):
    np.array([1.0]) / 0
    found = [decimal.getcontext().prec, pd.get_option("display.precision"), time.timezone, os.environ["FROM_NODE"], len(calls)]
    return pd.DataFrame({"v": [" ".join(map(str, found))]})

def region(t):
    return pd.DataFrame({"v": [AT_IMPORT + " " + os.environ.get("REGION", "unset")]})

def installed(t):
    import house_style
    return pd.DataFrame({"v": [f"{decimal.getcontext().Emax} {os.environ['HOUSE']}"]})

def in_udf(t):
    from pyspark.sql.functions import udf
    return t.select(udf(lambda: os.environ.get("REGION", "unset"))().alias("v"))
`
const files = {
  'features/jobs.py': JOBS,
  'site-packages/house_style.py': 'import decimal, os\ndecimal.getcontext().Emax = 99\nos.environ["HOUSE"] = "style"',
}
const setup = {
  files,
  env: { FROM_NODE: 'yes', PYTHONPATH: 'site-packages' },
  background: 'Given the table "t":\n| a |\n| 1 |',
}
const run = (name: string, library = 'pandas') => `When I run the ${library} function "jobs.py:${name}" on "t"\n`
const gives = (text: string) => `Then the result is:\n| v |\n| ${text} |\n`
const set = (name: string, text: string) => `Given the environment variable "${name}" is "${text}"\n`

describeScenarios('a Python job', setup, ({ passes, fails }) => {
  passes('keeps its module where nothing has changed', run('count') + gives('1'))
  passes('also in the next scenario', run('count') + gives('2'))
  passes('sees what an earlier job of its scenario set', run('meddle') + run('region') + gives('unset meddled'))
  passes(
    'sees nothing of an earlier scenario',
    run('state') + gives('28 6 0 yes 0') + run('region') + gives('unset unset'),
  )
  passes(
    'sees a variable from the step that sets it',
    ['north', 'south'].map((name) => set('REGION', name) + run('region') + gives(`${name} ${name}`)).join(''),
  )
  passes('may have a time zone', set('TZ', 'Asia/Tokyo') + run('state') + gives('28 6 -32400 yes 0'))
  passes(
    'has lost them by the next scenario',
    run('state') + gives('28 6 0 yes 0') + run('region') + gives('unset unset'),
  )
  for (const time of ['first', 'second'])
    passes(`has what an installed package sets, the ${time} time`, run('installed') + gives('99 style'))
  fails('cannot be given what Python reads at its start', set('PYTHONPATH', 'lib'), 'Set it for the whole run')
  passes('shares a variable with its UDF', set('REGION', 'north') + run('in_udf', 'PySpark') + gives('north'))
  passes('but not with a later UDF', run('in_udf', 'PySpark') + gives('unset'))
})
