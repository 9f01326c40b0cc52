import { describeConformance } from '../support/conformance.js'

describeConformance('DuckDB', () => ({}))
