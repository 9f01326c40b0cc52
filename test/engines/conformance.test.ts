import { describeConformance } from '../support/conformance.js'

describeConformance('DuckDB', () => ({}))
describeConformance('The embedded PostgreSQL', () => ({ env: { FRAMES_ENGINE: 'postgres' } }))
