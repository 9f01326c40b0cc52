import { describeConformance } from '../support/conformance.js'

describeConformance('Spark', () => ({
  env: { FRAMES_ENGINE: 'spark' },
  gaps: ['keeps a key from step to step', 'rolls back'],
}))
