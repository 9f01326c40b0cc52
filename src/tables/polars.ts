import pl, { _DataFrame as wrap, type DataFrame, type LazyDataFrame } from 'nodejs-polars'
import { once } from '../lazy.js'

// A DataFrame is a proxy in which columns hide methods: with a column named "height", `df.height` is that column.
// Names such as `*` and `^a$` are also selectors. So our own frames name their columns by position, and users' names
// are put on and taken off here, on the native object under the proxy.

interface NativeFrame {
  columns: string[]
  height: number
  clone(): NativeFrame
  takeWithSeries(rows: unknown): NativeFrame
  nChunks(): number
  rechunk(): NativeFrame
  writeIpc(sink: { write(chunk: Buffer): void }, compression: 'uncompressed'): void
}

/** A frame's names, and its data with columns named by position. */
export interface Snapshot {
  names: string[]
  height: number
  /** Made on first use. The proxy has a hundred closures, and costs more than all else about a small frame. */
  data: () => DataFrame
  /** The data as Arrow. */
  bytes: () => Buffer
}

const ownPrototype = once(() => Object.getPrototypeOf(nativeOf(pl.DataFrame())) as unknown)

/** The name of a column in `Frame.data`. */
export function slot(index: number): string {
  return `c${index}`
}

export function isPolarsFrame(value: unknown): value is DataFrame | LazyDataFrame {
  if (typeof value !== 'object' || value === null) return false
  return isLazy(value) || nativeOf(value) !== undefined
}

/** A frame from any copy of Polars, as it stands now. */
export function snapshotOf(source: DataFrame | LazyDataFrame): Snapshot {
  const given = nativeOf(isLazy(source) ? source.collectSync() : source)!
  const names = given.columns
  const copy = byPosition(given.clone())
  const own = Object.getPrototypeOf(copy) === ownPrototype() ? copy : nativeOf(pl.readIPC(wrap(copy).writeIPC()))!
  return { names, height: own.height, data: once(() => wrap(own)), bytes: () => arrowFileOf(own) }
}

/** The data of a frame from any copy of Polars, in our copy, with columns named by position. */
export function withoutNames(source: DataFrame | LazyDataFrame): DataFrame {
  return snapshotOf(source).data()
}

/** Reads an Arrow IPC stream, and names its columns by position. */
export function fromIpcStream(bytes: Buffer): DataFrame {
  const data = pl.readIPCStream(bytes)
  byPosition(nativeOf(data)!)
  return data
}

/** A frame of its own with other names, so that changing it in place changes nothing else. */
export function withNames(data: DataFrame, names: string[]): DataFrame {
  const copy = nativeOf(data)!.clone()
  copy.columns = names
  return wrap(copy)
}

export function sideBySide(left: DataFrame, right: DataFrame): DataFrame {
  return left.hstack(right) as unknown as DataFrame
}

export function takeRows(data: DataFrame, rows: ArrayLike<number>): DataFrame {
  const indices = rows instanceof Uint32Array ? rows : Uint32Array.from(rows)
  if (indices.length === 0) return data.head(0)
  return wrap(nativeOf(data)!.takeWithSeries(pl.Series('', indices).inner()))
}

/** The numbers of the rows for which `condition` is true, from 0. */
export function rowsWhere(data: DataFrame, condition: pl.Expr): Uint32Array {
  const rows = data.lazy().withRowIndex('row').filter(condition).select('row').collectSync()
  return rows.height === 0 ? new Uint32Array() : (rows.getColumn('row').rechunk().toTypedArray() as Uint32Array)
}

function byPosition(native: NativeFrame): NativeFrame {
  native.columns = native.columns.map((_, i) => slot(i))
  return native
}

/** A file rather than a stream, whose writer wakes Polars' threads. It takes categories only in one chunk. */
function arrowFileOf(native: NativeFrame): Buffer {
  const whole = native.nChunks() > 1 ? native.rechunk() : native
  const chunks: Buffer[] = []
  whole.writeIpc({ write: (chunk) => chunks.push(chunk) }, 'uncompressed')
  return Buffer.concat(chunks)
}

function isLazy(value: object): value is LazyDataFrame {
  return typeof (value as Partial<LazyDataFrame>).collectSync === 'function'
}

function nativeOf(value: object): NativeFrame | undefined {
  const { _df, inner } = value as { _df?: Partial<NativeFrame>; inner?: () => Partial<NativeFrame> }
  const native = _df?.takeWithSeries && _df.columns ? _df : _df && typeof inner === 'function' ? inner() : undefined
  return native?.columns ? (native as NativeFrame) : undefined
}
