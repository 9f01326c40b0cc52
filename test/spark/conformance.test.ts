import { describeConformance } from '../support/conformance.js'

describeConformance('Spark', () => ({ env: { FRAMES_ENGINE: 'spark' }, gaps: [] }))
