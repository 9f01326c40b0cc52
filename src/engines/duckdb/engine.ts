import { FrameIn } from '../../runtimes/duckdb/frame-in.js'
import { quoteName, sqlNames } from '../../runtimes/duckdb/identifiers.js'
import { foldedName, nameAt, qualify, sqlOf } from '../../runtimes/duckdb/qualified-name.js'
import { Session } from '../../runtimes/duckdb/session.js'
import { DUCKDB } from '../../sql/dialect.js'
import type { Adapter } from '../connection.js'
import { onConnection } from '../on-connection.js'
import { DuckDbConnection } from './connection.js'
import { doubtClock, doubtFineInstants } from './doubts.js'
import { onlyReads } from './execute.js'
import { explainFailure } from './failure.js'
import { noteFilesIn } from './file-uses.js'
import { respell } from './respell.js'
import { sparkCommandIn } from './spark-commands.js'

export const duckDbAdapter: Adapter = {
  key: 'duckdb',
  dialect: DUCKDB,
  home: { database: 'memory', schema: 'main' },
  open: async () => new DuckDbConnection(await Session.open()),
  placeOf: qualify,
  nameAt,
  keyOf: foldedName,
  areAlike: (a, b) => new FrameIn(a, 'the table').columnList === new FrameIn(b, 'the table').columnList,
  insertSql(target, table, columns, source) {
    const names = sqlNames(table.names)
    const listed = columns.map((column) => quoteName(names[table.indexOf(column)]!))
    return `insert into ${sqlOf(target)} (${listed.join()}) from ${sqlOf(source)}; drop table ${sqlOf(source)}`
  },
  onlyReads,
  onlyLists: (statement) => sparkCommandIn(statement)?.readsTables === false,
  respell: (statement, { tableNames }) => respell(statement, tableNames),
  review(statements, used, inputs) {
    statements.forEach(noteFilesIn)
    if (inputs.now !== undefined) doubtClock(statements, used, inputs)
    if (statements.some(({ text }) => /time ?zone/i.test(text))) doubtFineInstants([...used.values()])
  },
  explain: explainFailure,
}

export const duckDbEngine = onConnection(duckDbAdapter)
