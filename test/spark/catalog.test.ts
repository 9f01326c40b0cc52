import { expect } from 'vitest'
import { describeScenarios } from '../support/scenarios.js'
import { doc, transformationsIn } from './support.js'

const JOBS = `
from pyspark.sql import SparkSession, functions as F
from rates import tripled

early = SparkSession.builder.appName("a job").master("local[1]").getOrCreate()
read_early = early.table("visits")

def as_imported():
    return read_early

def _really(spark, statement):
    return type(spark).sql.__wrapped__(spark, statement)

def fill_catalog(spark):
    for statement in [
        "drop database if exists shop cascade",
        "create database shop",
        "create table shop.orders using parquet as select 100 as id, 'real' as note",
        "create table shop.rates using parquet as select 2 as rate",
        "drop table if exists visits",
        "create table visits using parquet as select 100 as id",
    ]:
        _really(spark, statement)
    return spark.range(0)

def list_catalog(spark):
    return _really(spark, "show tables in shop").where("not isTemporary").select("tableName")

def by_every_name(spark):
    return (
        spark.table("shop.orders").select("orders.id")
        .union(spark.read.table("spark_catalog.SHOP.\`orders\`").select("id"))
        .union(early.sql("select id from shop.orders where id > ?;", [1]))
        .union(SparkSession.getActiveSession().sql("select id from {t} join default.visits using (id)", t=spark.range(9)))
        .select(F.col("id").cast("int"))
    )

def with_udf(orders):
    return orders.select(F.udf(lambda id: tripled(id), "int")("id").alias("id"))

def writes(spark, orders):
    assert spark.catalog.tableExists("shop.rates") and not spark.catalog.tableExists("shop.copy")
    orders.write.mode("overwrite").saveAsTable("shop.copy")
    assert spark.catalog.tableExists("shop.copy")
    orders.limit(1).write.insertInto("shop.orders")
    orders.select("note", "id").write.saveAsTable("shop.copy", mode="append")
    spark.sql("delete from shop.copy where id = :id", {"id": 1})
    spark.stop()

def looks_around(spark):
    catalog = spark.catalog
    catalog.cacheTable("crm.people")
    assert catalog.databaseExists("crm") and "crm" in [each.name for each in catalog.listDatabases()]
    assert [each.name for each in catalog.listTables("shop")] == ["orders", "rates"]
    assert [each.name for each in catalog.listColumns("crm.people")] == ["name"]
    spark.sql("use crm")
    assert catalog.currentDatabase() == "crm" and catalog.tableExists("people")
    return spark.range(0)

def writes_to(orders):
    try:
        orders.writeTo("shop.orders").createOrReplace()
    except Exception:
        return orders

def writes_again(orders):
    orders.write.saveAsTable("shop.orders")

def own_view(spark):
    spark.range(7, 8).selectExpr("int(id) id").createOrReplaceTempView("visits")
    spark.range(1).createOrReplaceTempView("litter")
    spark.udf.register("littered", lambda: 1)
    spark.conf.set("spark.sql.ansi.enabled", "false")
    return spark.sql("select * from visits")

def fails_late(orders):
    return orders.select((F.col("id") / 0).alias("x"))

def misspells(orders):
    return orders.select("idd").collect()

def udf_raises(orders):
    def convert(id):
        raise ValueError("no rate")
    return orders.select(F.udf(convert)("id"))
`

const setup = {
  env: { FRAMES_ENGINE: 'spark' },
  files: { 'jobs/shop.py': JOBS, 'jobs/rates.py': 'def tripled(x):\n    return 3 * x\n' },
  support: transformationsIn('jobs/shop.py', JOBS, 'pyspark'),
  background: `Given the table "visits":
    | id |
    | 5  |
    And the table "shop.orders":
    | id | note |
    | 1  | a    |
    | 2  | b    |`,
}

const job = (name) => `When I run the transformation "${name}"\n`
const sql = (text) => `When I run the SQL:\n${doc(text)}\n`
const ids = (table, ...values) =>
  `Then ${table} is, ignoring other columns:\n| id: int |\n${values.map((id) => `| ${id} |\n`).join('')}`
const gives = (text, ...values) => sql(text) + ids('the result', ...values)
const ORDERS = 'the table "shop.orders"'

describeScenarios("a scenario's tables over Spark's catalog", setup, ({ passes, fails }) => {
  passes('the real catalog has tables of the same names', job('fill_catalog'))

  passes(
    'a fixture hides a real table',
    gives('select * from shop.orders union all select id, null from visits', 1, 2, 5),
  )
  passes('other real tables can be read', gives('select id * rate as id from shop.rates, shop.orders', 2, 4))
  passes(
    'a fixture is found however it is named',
    gives(
      `select orders.id from /* shop.rates */ SHOP . \`Orders\` -- it's here
       union all select shop.orders.id from spark_catalog.shop.orders where 'shop.orders' = concat('shop', '.orders')
       union all select o.id from (visits v join shop.rates on true), shop.orders o where o.id in (from shop.orders select 1)
       union all select id from (table shop.orders) where exists (select 1 from default.visits where id = 5)`,
      ...[1, 2, 1, 2, 1, 1, 2],
    ),
  )
  passes(
    'a column or a CTE is not taken for a table',
    gives(
      `with visits as (select 7 as id, date'2024-01-03' as orders)
       select id + extract(day from shop.orders) as id, shop.orders from visits shop
       where null is distinct from shop.orders order by id, shop.orders`,
      10,
    ),
  )
  passes('USE', gives('use shop; select id * rate as id from orders, rates', 2, 4))
  passes(
    'parameters are values',
    `Given the parameters:\n| n | s |\n| 1 | ' or '\${x}\\\\ |\n` +
      gives("select length($s) + id as id from shop.orders where id = $n and '$n' != $s limit $n", 12),
  )
  fails('an unknown parameter', sql('select $nope'), 'no parameter "nope"')

  passes(
    'INSERT, UPDATE and DELETE change the fixture',
    sql(`insert into shop.orders values (3, 'c'), (4, 'd');
      insert into shop.orders (id) select 5;
      with more as (select 6 as id) insert into table shop.orders by name select * from more;
      update shop.orders set id = id * 10, note = 'x' where note = 'c';
      delete from shop.orders o where o.note < 'c' or id in (select id from visits)`) + ids(ORDERS, 30, 4, 6),
  )
  passes(
    'INSERT OVERWRITE and TRUNCATE',
    sql(`insert overwrite shop.orders partition (note = 'a') select 9; truncate table visits`) +
      `${ids(ORDERS, 9, 2)}And the table "visits" is empty`,
  )
  passes(
    'CREATE makes tables of the scenario, and a view follows its table',
    sql(`create database if not exists mart;
      create table mart.t (id int not null, m map<string,int>) using parquet partitioned by (day string);
      create temporary view v as select id from mart.t;
      insert into mart.t values (8, null, 'mon');
      create or replace table shop.rates using delta as select id from v`) +
      ids('the table "shop.rates"', 8) +
      gives('select * from v', 8),
  )
  passes(
    'views and settings last into later steps',
    sql('set spark.sql.ansi.enabled = false; use shop; create view v as select id from orders') +
      sql("insert into orders values (3, 'c')") +
      ids('the table "shop.v"', 1, 2, 3) +
      gives("select coalesce(int('x'), id) as id from v", 1, 2, 3),
  )
  fails(
    'a view whose table is gone',
    `${sql('create view v as select * from visits')}${sql('drop table visits')}Then the table "v" is empty`,
    'cannot be read',
  )
  fails(
    'DROP drops the fixture, and the real table does not show through',
    sql('drop table shop.orders;\nselect * from shop.orders'),
    'dropped',
  )
  fails('text does not become a number', sql(`insert into visits values ('x')`), '"STRING"')
  fails('a table is not created twice', sql('create table visits as select 1'), 'already exists')
  for (const statement of ['insert into shop.rates values (3)', 'delete from shop.rates', 'drop table shop.rates']) {
    fails(`${statement} is refused`, sql(statement), 'never changes the real catalog')
  }
  for (const statement of [
    'merge into shop.orders using visits on true when matched then delete',
    'alter table shop.orders rename to shop.old',
    'drop database shop cascade',
    "execute immediate 'drop table shop.orders'",
    "insert into identifier('shop.orders') values (7, 'x')",
    "select * from identifier('shop.' || 'orders')",
    "from visits insert into shop.orders select id, 'x'",
    "create table shop.other using parquet location 'somewhere' as select 1",
  ]) {
    fails(`${statement} is refused`, sql(statement), /scenario|hides which table|Syntax error/)
  }
  passes('DROP IF EXISTS leaves a real table alone', sql('drop table if exists shop.rates; drop table visits'))

  fails('an error is placed on its line', sql('select 1;\nselect id,\n  nope from visits'), '`nope`', (message) => {
    expect(message).not.toMatch(/Project|SQLSTATE|\tat /)
  })
  fails(
    'an error in a row fails the step that made it',
    sql('select id, 1 / (id - 2) from shop.orders'),
    'DIVIDE_BY_ZERO',
  )
  passes(
    'a result is computed once',
    `When I run the SQL as "r":\n${doc('select uuid() as u, current_timestamp() as t from range(3)')}
     ${sql('select * from r')}Then the result equals the table "r"`,
  )
  passes(
    'a collation does not blur a comparison',
    `${sql("select 'A' collate utf8_lcase as s")}Then the result does not contain:\n| s |\n| a |`,
  )

  passes(
    'SHOW lists the fixtures among the real tables',
    sql('create database empty; create table shop.extra (id int); drop table shop.orders') +
      `${sql('show tables in shop')}Then the result is, ignoring other columns:\n| tableName |\n| extra |\n| rates |\n` +
      `${sql("show databases like 'e*|SHOP'")}Then the result is:\n| namespace |\n| empty |\n| shop |`,
  )
  passes("so does a job's spark.catalog", `Given the table "crm.people":\n| name |\n| Bo |\n${job('looks_around')}`)
  passes('a job sees the fixtures by every route', job('by_every_name') + ids('the result', 1, 2, 1, 2, 2, 5))
  passes(
    'what a module reads as it is imported is read again',
    `Given the table "visits":\n| id |\n| 6 |\n${job('as_imported')}${ids('the result', 6)}`,
  )
  passes("a UDF calls the project's code", job('with_udf') + ids('the result', 3, 6))
  passes("a job's writes are the scenario's", job('writes') + ids(ORDERS, 1, 2, 1) + ids('the table "shop.copy"', 2, 2))
  fails('a write that cannot be caught is refused', job('writes_to'), 'writeTo')
  fails('saveAsTable does not replace a table', job('writes_again'), 'already exists')
  passes(
    "a job's view hides a fixture, for that job",
    job('own_view') + ids('the result', 7) + gives('select * from visits', 5),
  )
  fails('the next scenario does not see its views', sql('select * from litter'), 'TABLE_OR_VIEW_NOT_FOUND')
  fails('nor its functions', sql('select littered()'), 'UNRESOLVED_ROUTINE')
  fails(
    'nor its settings, and a lazy failure is the failure of its job',
    job('fails_late'),
    'fails_late failed',
    'DIVIDE_BY_ZERO',
  )
  fails('nor the tables of other scenarios', sql('select * from mart.t'), 'TABLE_OR_VIEW_NOT_FOUND')
  fails("Spark's error in a job has the job's line", job('misspells'), '`idd`', /shop.py", line \d+, in misspells/)
  passes("a UDF's exception can be expected", 'Then the transformation "udf_raises" fails with "no rate"')

  passes(
    'a change to a Spark table is made to a copy',
    `Given the Spark table "shop.rates"\n${sql('insert into shop.rates values (3)')}Then the table "shop.rates" has 2 rows`,
  )
  fails('a Spark table that is not there', 'Given the Spark table "shop.nope"', '"shop.nope" cannot be read')
  fails('a name is only a name', 'Given the Spark table "shop.rates where false"', 'cannot be read')
  passes(
    'after all that, the real catalog is as it was',
    `Given the Spark table "shop.orders" as "real"
     And the Spark table "shop.rates"
     And the Spark table "visits"
     ${ids('the table "real"', 100)}${ids('the table "visits"', 100)}
     And the table "shop.rates" is:\n| rate |\n| 2 |
     ${job('list_catalog')}Then the result is:\n| tableName |\n| orders |\n| rates |`,
  )
})
