import { describePage } from '../support/manual.js'

describePage('docs/python-and-spark.md', { env: { FRAMES_ENGINE: 'spark' } })
