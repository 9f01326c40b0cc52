import { POSTGRES } from '../../sql/dialect.js'
import { Frame } from '../../tables/frame.js'
import type { Relation } from '../connection.js'
import type { Loaded, Place } from '../history.js'
import { NOT_SYSTEM, Session } from './session.js'
import { insertsOf, literalOf } from './types-in.js'

const { quoteName } = POSTGRES

export function sqlOfPlace({ catalog, schema, table }: Place): string {
  return `${catalog === 'temp' ? 'pg_temp' : quoteName(schema)}.${quoteName(table)}`
}

const RELATIONS = `
  select case relkind when 'v' then 'view' else 'table' end, relpersistence = 't', nspname, relname, c.oid,
    case when relkind in ('v', 'm')
      then format('create %s %I as %s', case relkind when 'm' then 'materialized view' else 'view' end, relname, pg_get_viewdef(c.oid))
      else (select string_agg(format('%I %s', attname, format_type(atttypid, atttypmod)), ', ' order by attnum)
        from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped) end
  from pg_class c join pg_namespace n on n.oid = relnamespace
  where c.oid >= 16384 and relkind in ('r', 'p', 'v', 'm') and ${NOT_SYSTEM}
    and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
  order by relpersistence = 't', c.oid`

export async function listRelations(session: Session): Promise<Relation[]> {
  const rows = await session.rows<[Relation['kind'], string, string, string, string, string | null]>(RELATIONS)
  return rows.map(([kind, isTemporary, schema, table, id, sql]) => {
    const at = isTemporary === 't' ? { catalog: 'temp', schema: 'public', table } : { catalog: '', schema, table }
    return { kind, at, id, sql: sql ?? '' }
  })
}

export function dropSql({ kind, at, sql }: Loaded): string {
  return `drop ${sql?.startsWith('create materialized view ') ? 'materialized view' : kind} if exists ${sqlOfPlace(at)}`
}

/** Replaces the rows of tables with no trigger firing and no delete cascading. Foreign keys are checked afterwards. */
export async function refillTables(
  session: Session,
  tables: readonly { at: Place; rows: Frame; what: string }[],
): Promise<void> {
  const oids = `(${tables.map(({ at }) => `${literalOf(sqlOfPlace(at))}::regclass`).join()})`
  const aside = await session.rows<[before: string, after: string]>(`
    select format('alter table %s drop constraint %I', conrelid::regclass, conname),
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid))
    from pg_constraint where contype = 'f' and conparentid = 0 and (conrelid in ${oids} or confrelid in ${oids})
    union all
    select format('alter table %s disable trigger %I', tgrelid::regclass, tgname), format('alter table %s enable trigger %I', tgrelid::regclass, tgname)
    from pg_trigger where not tgisinternal and tgenabled = 'O' and tgrelid in ${oids}`)
  const fills: string[] = []
  for (const { at, rows, what } of tables) {
    const generated = await session.rows<[string]>(
      `select attname from pg_attribute where attgenerated <> '' and attrelid = ${literalOf(sqlOfPlace(at))}::regclass`,
    )
    const stored = rows.select(rows.names.filter((name) => !generated.flat().includes(name)))
    fills.push(`truncate ${sqlOfPlace(at)}`, ...insertsOf(sqlOfPlace(at), stored, what))
  }
  await session.run([...aside.map(([before]) => before), ...fills, ...aside.map(([, after]) => after)].join(';'))
}
