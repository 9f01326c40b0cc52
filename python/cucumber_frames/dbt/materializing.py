"""The calls by which dbt's materializations get their SQL. The macros are the adapter's and the project's own."""

from typing import Any

from ..channel import Message

NEW_ROWS = "dbt_new_rows"

STRATEGY = """
{% set arguments = {'target_relation': this, 'temp_relation': new_rows, 'unique_key': config.get('unique_key'),
    'dest_columns': columns, 'incremental_predicates': predicates} %}
{{ adapter.get_incremental_strategy_macro(context, config.get('incremental_strategy') or 'default')(arguments) }}
"""
# BigQuery's own macro keeps the partitions of the new rows in a variable of a script. Here they are a subquery.
BIGQUERY_STRATEGY = """
{% set strategy = dbt_bigquery_validate_get_incremental_strategy(config) %}
{% set partition = adapter.parse_partition_by(config.get('partition_by')) %}
{% if strategy == 'merge' or not partition or config.get('partitions') %}
  {{ bq_generate_incremental_build_sql(strategy, new_rows, this, none, config.get('unique_key'), partition,
      config.get('partitions'), columns, true, false, predicates) }}
{% else %}
  {% set replaced = partition.render_wrapped(alias='DBT_INTERNAL_DEST')
      ~ ' in (select ' ~ partition.render_wrapped() ~ ' from ' ~ new_rows ~ ')' %}
  {{ get_insert_overwrite_merge_sql(this, '(select * from ' ~ new_rows ~ ')', columns, [replaced]) }}
{% endif %}
"""
SPARK_STRATEGY = """
{% set strategy = config.get('incremental_strategy') or 'append' %}
{{ dbt_spark_get_incremental_sql(strategy, new_rows, this, this, config.get('unique_key'), predicates) }}
"""
#: The adapters whose materialization does not look up its strategy as dbt's does.
OWN_STRATEGIES = {"bigquery": BIGQUERY_STRATEGY, "spark": SPARK_STRATEGY}
PLAIN_STRATEGY = """
{% if config.get('incremental_strategy') == 'delete+insert' %}
  {{ default__get_delete_insert_merge_sql(this, new_rows, config.get('unique_key'), columns, predicates) }}
{% else %}
  {% set key = none if config.get('incremental_strategy') == 'append' else config.get('unique_key') %}
  {{ default__get_merge_sql(this, new_rows, key, columns, predicates) }}
{% endif %}
"""
SNAPSHOT = """
{% set sql = 'select * from ' ~ new_rows %}
{% do model.update({'compiled_code': sql}) %}
{% set macro = strategy_dispatch(config.get('strategy')) %}
{% set strategy = macro(model, 'snapshotted_data', 'source_data', model['config'], part != 'first snapshot') %}
"""
PARTS = {
    "plain strategy": PLAIN_STRATEGY,
    "first snapshot": SNAPSHOT + "{{ build_snapshot_table(strategy, sql) }}",
    "snapshot changes": SNAPSHOT + "{{ snapshot_staging_table(strategy, sql, this) }}",
    "snapshot merge": "{{ snapshot_merge_sql(this, new_rows, columns | map(attribute='quoted') | list) }}",
}


def part_of(node: Any, request: Message, context: Message, stand_in: Any) -> str:
    """The Jinja for a part of a node's materialization. What it needs is put in the `context`."""
    part: str = request["part"]
    context["part"] = part
    context["new_rows"] = stand_in.relation_named(NEW_ROWS)
    context["columns"] = [stand_in.column(name, "string") for name in request.get("columns", [])]
    # Some macros add to the list.
    predicates = node.config.get("predicates") or node.config.get("incremental_predicates")
    context["predicates"] = list(predicates) if predicates else None
    # The header has run with the hooks.
    get = context["config"].get
    context["config"].get = lambda name, *rest, **more: get(
        "no_header" if name == "sql_header" else name, *rest, **more
    )
    return OWN_STRATEGIES.get(context["target"]["type"], STRATEGY) if part == "strategy" else PARTS[part]
