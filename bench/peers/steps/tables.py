"""Steps for the benchmark's feature, written with behave and pandas."""

import pandas as pd
from behave import given, then, when
from behave.runner import Context

TYPES = {"bigint": "int64", "string": "str", "double": "float64"}


@given('the table "{name}":')
def give(context: Context, name: str) -> None:
    types, *rows = (row.cells for row in context.table)
    dtypes = {column: TYPES[each] for column, each in zip(context.table.headings, types, strict=True)}
    context.frame = pd.DataFrame(rows, columns=context.table.headings).astype(dtypes)


@when('I run the transformation "not negative"')
def keep_not_negative(context: Context) -> None:
    context.frame = context.frame[context.frame["amount"] >= 0]


@then("the result is:")
def compare(context: Context) -> None:
    rows = [row.cells for row in context.table]
    expected = pd.DataFrame(rows, columns=context.table.headings).astype(context.frame.dtypes)
    actual, expected = (frame.sort_values("id", ignore_index=True) for frame in (context.frame, expected))
    pd.testing.assert_frame_equal(actual, expected)
