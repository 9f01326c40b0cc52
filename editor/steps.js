// For editors, which find steps by reading source files. Add this file to the setting cucumber.glue.
// It is never run. Written by `npm run generate` from src/steps/built-in/.

// Gives a table. It replaces any other of that name for this scenario.
Given("the table {string}:", () => {})
Given(/^(?!(?:the table "[^"]*":)$)the (?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)":?$/, () => {})

// Gives a wide table with one row for each column.
Given("the table {string}, written sideways:", () => {})
Given(/^(?!(?:the table "[^"]*", written sideways:)$)the (?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)", written sideways:?$/, () => {})

// Adds rows to a table. Columns left out take the defaults that a schema or SQL gave them, or are null.
Given("the table {string} also has:", () => {})
Given(/^(?!(?:the table "[^"]*" also has:)$)the (?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)" also has:?$/, () => {})

// Gives an empty table. Later rows for it take these types, and columns left out take their defaults.
Given("the schema of {string}:", () => {})
Given(/^(?!(?:the schema of "[^"]*":)$)the schema of "(?:(?:[^"\\]|\\.)*\\?)":?$/, () => {})

// Gives one row of values for transformations to read. A later step adds to them.
Given("the parameters:", () => {})
Given(/^(?!(?:the parameters:)$)the parameters:?$/, () => {})

// Prints the first 50 rows, ready to paste into a feature.
When("I show the result", () => {})
When("I show the table {string}", () => {})
When(/^(?!(?:I show the result|I show the table "[^"]*")$)I show the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)")$/, () => {})

// Reads a CSV, TSV, JSON, Parquet, Arrow, Avro, xlsx or Markdown file, or a folder or glob of them, and infers any types it lacks.
Given("the table {string} from {string}", () => {})
Given(/^(?!(?:the table "[^"]*" from "[^"]*")$)the (?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)" from "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Reads a file with options: delimiter, quote, escape, comment, short rows, encoding, header, infer, null, empty text, type row, date format, decimal mark, sheet, schema.
Given("the table {string} from {string} with:", () => {})
Given(/^(?!(?:the table "[^"]*" from "[^"]*" with:)$)the (?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)" from "(?:(?:[^"\\]|\\.)*\\?)" with:?$/, () => {})

// Reads CSV that is pasted into the feature.
Given("the table {string} from this CSV:", () => {})
Given(/^(?!(?:the table "[^"]*" from this CSV:)$)the (?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)" from this CSV:?$/, () => {})

// Reads a text file into one column, named line.
Given("the lines of {string} as {string}", () => {})
Given(/^(?!(?:the lines of "[^"]*" as "[^"]*")$)the lines of "(?:(?:[^"\\]|\\.)*\\?)" as "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Reads the words of each line into the columns c_0, c_1 and so on. Short lines are padded with n/a.
Given("the words of {string} as {string}", () => {})
Given(/^(?!(?:the words of "[^"]*" as "[^"]*")$)the words of "(?:(?:[^"\\]|\\.)*\\?)" as "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Writes a file under the working directory, in the format of its extension, whole or not at all.
When("I save the result to {string}", () => {})
When("I save the result to {string}, escaping formulas", () => {})
When("I save the table {string} to {string}", () => {})
When("I save the table {string} to {string}, escaping formulas", () => {})
When(/^(?!(?:I save the result to "[^"]*"|I save the result to "[^"]*", escaping formulas|I save the table "[^"]*" to "[^"]*"|I save the table "[^"]*" to "[^"]*", escaping formulas)$)I save the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") to "(?:(?:[^"\\]|\\.)*\\?)"(?:, (?:escaping formulas))?$/, () => {})

// A table has the columns, types and rows of a file. A file with no types takes those of the table.
Then("the result equals the file {string}", () => {})
Then("the result equals the file {string}, {}", () => {})
Then("the table {string} equals the file {string}", () => {})
Then("the table {string} equals the file {string}, {}", () => {})
Then(/^(?!(?:the result equals the file "[^"]*"|the result equals the file "[^"]*", .*|the table "[^"]*" equals the file "[^"]*"|the table "[^"]*" equals the file "[^"]*", .*)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") equals the file "(?:(?:[^"\\]|\\.)*\\?)"(?:, (?:.+?))?$/, () => {})

// Gives the files of a folder as tables: folder/db/table.csv is "db.table".
Given("the lake {string}", () => {})
Given("the lake {string} with inferred types", () => {})
Given(/^(?!(?:the lake "[^"]*"|the lake "[^"]*" with inferred types)$)the lake "(?:(?:[^"\\]|\\.)*\\?)"(?: (?:with inferred types))?$/, () => {})

// Gives a lake, with a YAML file that sets schema.infer and schema.config_file.
Given("the lake {string} configured by {string}", () => {})
Given(/^(?!(?:the lake "[^"]*" configured by "[^"]*")$)the lake "(?:(?:[^"\\]|\\.)*\\?)" configured by "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// A database has these tables and no others.
Then("the database {string} has the tables:", () => {})
Then(/^(?!(?:the database "[^"]*" has the tables:)$)the database "(?:(?:[^"\\]|\\.)*\\?)" has the (?:table|frame)s:?$/, () => {})

// Gives one sample of random rows. The same seed gives the same rows.
Given("a random table {string} of {int} row(s):", () => {})
Given(/^(?!(?:a random table "[^"]*" of \d+ rows?:)$)a random (?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)" of (?:-?\d[\d,_.]*) rows?:?$/, () => {})

// Makes the scenario a property: the steps after it must hold for many tables, by default of 0 to 20 rows.
Given("any table {string}:", () => {})
Given("any table {string} of {int} row(s):", () => {})
Given("any table {string} of {int} to {int} row(s):", () => {})
Given(/^(?!(?:any table "[^"]*":|any table "[^"]*" of \d+ rows?:|any table "[^"]*" of -?\d+ to \d+ rows?:)$)any (?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)"(?: of (?:-?\d[\d,_.]*)(?: to (?:-?\d[\d,_.]*))? rows?)?:?$/, () => {})

// How many cases a property is tried on. The default is 100.
Given("the number of cases is {int}", () => {})
Given(/^(?!(?:the number of cases is -?\d+)$)the number of cases is (?:-?\d[\d,_.]*)$/, () => {})

// Fixes the random tables. By default the seed comes from the scenario's name.
Given("the seed is {int}", () => {})
Given(/^(?!(?:the seed is -?\d+)$)the seed is (?:-?\d[\d,_.]*)$/, () => {})

// Stops the clock of SQL, checks and functions at a time, which is UTC unless it has an offset.
Given("the current time is {string}", () => {})
Given(/^(?!(?:the current time is "[^"]*")$)the current time is "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Names a table of Spark's catalog. It stays in Spark, and is never changed.
Given("the Spark table {string}", () => {})
Given("the Spark table {string} as {string}", () => {})
Given(/^(?!(?:the Spark table "[^"]*"|the Spark table "[^"]*" as "[^"]*")$)the Spark (?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)"(?: as "(?:(?:[^"\\]|\\.)*\\?)")?$/, () => {})

// Runs a transformation from the support code. Its input is by default the table last given or produced.
When("I run the transformation {string}", () => {})
When("I run the transformation {string} as {string}", () => {})
When("I run the transformation {string} on {string}", () => {})
When("I run the transformation {string} on {string} as {string}", () => {})
When(/^(?!(?:I run the transformation "[^"]*"|I run the transformation "[^"]*" as "[^"]*"|I run the transformation "[^"]*" on "[^"]*"|I run the transformation "[^"]*" on "[^"]*" as "[^"]*")$)I run the transformation "(?:(?:[^"\\]|\\.)*\\?)"(?: on "(?:(?:[^"\\]|\\.)*\\?)")?(?: as "(?:(?:[^"\\]|\\.)*\\?)")?$/, () => {})

// Runs a transformation, which must fail with that text in its message.
Then("the transformation {string} fails with {string}", () => {})
Then("the transformation {string} on {string} fails with {string}", () => {})
Then(/^(?!(?:the transformation "[^"]*" fails with "[^"]*"|the transformation "[^"]*" on "[^"]*" fails with "[^"]*")$)the transformation "(?:(?:[^"\\]|\\.)*\\?)"(?: on "(?:(?:[^"\\]|\\.)*\\?)")? fails with "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Sets a variable for Python jobs and dbt, in this scenario only.
Given("the environment variable {string} is {string}", () => {})
Given(/^(?!(?:the environment variable "[^"]*" is "[^"]*")$)the environment variable "(?:(?:[^"\\]|\\.)*\\?)" is "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Runs a Python function, with no support code. Tables and parameters fill the arguments of their names.
When("I run the pandas/Polars/PySpark function {string}", () => {})
When("I run the pandas/Polars/PySpark function {string} as {string}", () => {})
When("I run the pandas/Polars/PySpark function {string} on {string}", () => {})
When("I run the pandas/Polars/PySpark function {string} on {string} as {string}", () => {})
When(/^(?!(?:I run the (?:pandas|Polars|PySpark) function "[^"]*"|I run the (?:pandas|Polars|PySpark) function "[^"]*" as "[^"]*"|I run the (?:pandas|Polars|PySpark) function "[^"]*" on "[^"]*"|I run the (?:pandas|Polars|PySpark) function "[^"]*" on "[^"]*" as "[^"]*")$)I run the (?:pandas|Polars|PySpark) function "(?:(?:[^"\\]|\\.)*\\?)"(?: on "(?:(?:[^"\\]|\\.)*\\?)")?(?: as "(?:(?:[^"\\]|\\.)*\\?)")?$/, () => {})

// Runs a Python file as `__main__`, with no shell. If it uses Spark, it sees the scenario's tables.
When("I run the Python script {string}", () => {})
When("I run the Python script {string} with {string}", () => {})
When(/^(?!(?:I run the Python script "[^"]*"|I run the Python script "[^"]*" with "[^"]*")$)I run the Python script "(?:(?:[^"\\]|\\.)*\\?)"(?: with "(?:(?:[^"\\]|\\.)*\\?)")?$/, () => {})

// Names the warehouse that later SQL is written for: snowflake, bigquery, postgres, databricks or duckdb.
Given("the SQL dialect is {string}", () => {})
Given(/^(?!(?:the SQL dialect is "[^"]*")$)the SQL dialect is "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Runs SQL on the tables. The last statement gives the result, and later steps see what it changes.
When("I run the SQL:", () => {})
When("I run the SQL as {string}:", () => {})
When(/^(?!(?:I run the SQL:|I run the SQL as "[^"]*":)$)I run the SQL(?: as "(?:(?:[^"\\]|\\.)*\\?)")?:?$/, () => {})

// Runs the SQL in a file.
When("I run the SQL file {string}", () => {})
When("I run the SQL file {string} as {string}", () => {})
When(/^(?!(?:I run the SQL file "[^"]*"|I run the SQL file "[^"]*" as "[^"]*")$)I run the SQL file "(?:(?:[^"\\]|\\.)*\\?)"(?: as "(?:(?:[^"\\]|\\.)*\\?)")?$/, () => {})

// Runs SQL, which must fail with that text in its message. The tables stay as they were.
Then("the SQL fails with {string}:", () => {})
Then(/^(?!(?:the SQL fails with "[^"]*":)$)the SQL fails with "(?:(?:[^"\\]|\\.)*\\?)":?$/, () => {})

// Names the dbt project that later steps use. It needs no warehouse and no credentials.
Given("the dbt project {string}", () => {})
Given(/^(?!(?:the dbt project "[^"]*")$)the dbt project "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Replaces a macro for the rest of the scenario. true, false, a number and a JSON list are read as such.
Given("the dbt macro {string} returns {string}", () => {})
Given(/^(?!(?:the dbt macro "[^"]*" returns "[^"]*")$)the dbt macro "(?:(?:[^"\\]|\\.)*\\?)" returns "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Sets what env_var gives in models and macros. Configs and YAML files still see the real environment.
Given("the dbt environment variable {string} is {string}", () => {})
Given(/^(?!(?:the dbt environment variable "[^"]*" is "[^"]*")$)the dbt environment variable "(?:(?:[^"\\]|\\.)*\\?)" is "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// A model's direct parents that are not given have no rows. Seeds are still loaded.
Given("the other parents are empty", () => {})
Given(/^(?!(?:the other parents are empty)$)the other parents are empty$/, () => {})

// Runs a model, and builds the parents that are not given. It gives the result, and the table of its name.
When("I run the dbt model {string}", () => {})
When("I run the dbt model {string} as {string}", () => {})
When("I run the dbt model {string} with a full refresh", () => {})
When("I run the dbt model {string} with a full refresh as {string}", () => {})
When("I run the dbt model {string} up to {string}", () => {})
When("I run the dbt model {string} up to {string} as {string}", () => {})
When("I run the dbt model {string} up to {string} with a full refresh", () => {})
When("I run the dbt model {string} up to {string} with a full refresh as {string}", () => {})
When(/^(?!(?:I run the dbt model "[^"]*"|I run the dbt model "[^"]*" as "[^"]*"|I run the dbt model "[^"]*" with a full refresh|I run the dbt model "[^"]*" with a full refresh as "[^"]*"|I run the dbt model "[^"]*" up to "[^"]*"|I run the dbt model "[^"]*" up to "[^"]*" as "[^"]*"|I run the dbt model "[^"]*" up to "[^"]*" with a full refresh|I run the dbt model "[^"]*" up to "[^"]*" with a full refresh as "[^"]*")$)I run the dbt model "(?:(?:[^"\\]|\\.)*\\?)"(?: up to "(?:(?:[^"\\]|\\.)*\\?)")?(?: (?:with a full refresh))?(?: as "(?:(?:[^"\\]|\\.)*\\?)")?$/, () => {})

// Runs a snapshot, which goes on from its table if the scenario has one. It gives the result, and that table.
When("I run the dbt snapshot {string}", () => {})
When(/^(?!(?:I run the dbt snapshot "[^"]*")$)I run the dbt snapshot "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Runs the data tests that the project has for a model. A model with none is an error.
Then("the dbt model {string} passes its data tests", () => {})
Then(/^(?!(?:the dbt model "[^"]*" passes its data tests)$)the dbt model "(?:(?:[^"\\]|\\.)*\\?)" passes its data tests$/, () => {})

// Runs one data test of a model, which must fail. A warning is no failure.
Then("the dbt model {string} fails its data test {string}", () => {})
Then(/^(?!(?:the dbt model "[^"]*" fails its data test "[^"]*")$)the dbt model "(?:(?:[^"\\]|\\.)*\\?)" fails its data test "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Runs a model, which must fail with that text in its message. The tables stay as they were.
Then("the dbt model {string} fails with {string}", () => {})
Then(/^(?!(?:the dbt model "[^"]*" fails with "[^"]*")$)the dbt model "(?:(?:[^"\\]|\\.)*\\?)" fails with "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// The same columns, the same types and the same rows, in any order.
Then("the result is:", () => {})
Then("the result is, {}:", () => {})
Then("the table {string} is:", () => {})
Then("the table {string} is, {}:", () => {})
Then(/^(?!(?:the result is:|the result is, .*:|the table "[^"]*" is:|the table "[^"]*" is, .*:)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") is(?:, (?:.+?))?:?$/, () => {})

// Each listed row has a row of its own. Only the listed columns are compared.
Then("the result contains:", () => {})
Then("the result contains, {}:", () => {})
Then("the table {string} contains:", () => {})
Then("the table {string} contains, {}:", () => {})
Then(/^(?!(?:the result contains:|the result contains, .*:|the table "[^"]*" contains:|the table "[^"]*" contains, .*:)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") contains(?:, (?:.+?))?:?$/, () => {})

// No listed row occurs. Only the listed columns are compared.
Then("the result does not contain:", () => {})
Then("the result does not contain, {}:", () => {})
Then("the table {string} does not contain:", () => {})
Then("the table {string} does not contain, {}:", () => {})
Then(/^(?!(?:the result does not contain:|the result does not contain, .*:|the table "[^"]*" does not contain:|the table "[^"]*" does not contain, .*:)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") does not contain(?:, (?:.+?))?:?$/, () => {})

// Two tables have the same columns, types and rows.
Then("the result equals the result", () => {})
Then("the result equals the result, {}", () => {})
Then("the result equals the table {string}", () => {})
Then("the result equals the table {string}, {}", () => {})
Then("the table {string} equals the result", () => {})
Then("the table {string} equals the result, {}", () => {})
Then("the table {string} equals the table {string}", () => {})
Then("the table {string} equals the table {string}, {}", () => {})
Then(/^(?!(?:the result equals the result|the result equals the result, .*|the result equals the table "[^"]*"|the result equals the table "[^"]*", .*|the table "[^"]*" equals the result|the table "[^"]*" equals the result, .*|the table "[^"]*" equals the table "[^"]*"|the table "[^"]*" equals the table "[^"]*", .*)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") equals the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)")(?:, (?:.+?))?$/, () => {})

// The same columns, and each row of the first has a row of its own in the second.
Then("the result is a subset of the result", () => {})
Then("the result is a subset of the result, {}", () => {})
Then("the result is a subset of the table {string}", () => {})
Then("the result is a subset of the table {string}, {}", () => {})
Then("the table {string} is a subset of the result", () => {})
Then("the table {string} is a subset of the result, {}", () => {})
Then("the table {string} is a subset of the table {string}", () => {})
Then("the table {string} is a subset of the table {string}, {}", () => {})
Then(/^(?!(?:the result is a subset of the result|the result is a subset of the result, .*|the result is a subset of the table "[^"]*"|the result is a subset of the table "[^"]*", .*|the table "[^"]*" is a subset of the result|the table "[^"]*" is a subset of the result, .*|the table "[^"]*" is a subset of the table "[^"]*"|the table "[^"]*" is a subset of the table "[^"]*", .*)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") is a subset of the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)")(?:, (?:.+?))?$/, () => {})

// Two tables are not equal.
Then("the result differs from the result", () => {})
Then("the result differs from the result, {}", () => {})
Then("the result differs from the table {string}", () => {})
Then("the result differs from the table {string}, {}", () => {})
Then("the table {string} differs from the result", () => {})
Then("the table {string} differs from the result, {}", () => {})
Then("the table {string} differs from the table {string}", () => {})
Then("the table {string} differs from the table {string}, {}", () => {})
Then(/^(?!(?:the result differs from the result|the result differs from the result, .*|the result differs from the table "[^"]*"|the result differs from the table "[^"]*", .*|the table "[^"]*" differs from the result|the table "[^"]*" differs from the result, .*|the table "[^"]*" differs from the table "[^"]*"|the table "[^"]*" differs from the table "[^"]*", .*)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") differs from the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)")(?:, (?:.+?))?$/, () => {})

// Counts the rows.
Then("the result has {int} row(s)", () => {})
Then("the result has at least {int} row(s)", () => {})
Then("the result has at most {int} row(s)", () => {})
Then("the result has exactly {int} row(s)", () => {})
Then("the table {string} has {int} row(s)", () => {})
Then("the table {string} has at least {int} row(s)", () => {})
Then("the table {string} has at most {int} row(s)", () => {})
Then("the table {string} has exactly {int} row(s)", () => {})
Then(/^(?!(?:the result has \d+ rows?|the result has at least \d+ rows?|the result has at most \d+ rows?|the result has exactly \d+ rows?|the table "[^"]*" has \d+ rows?|the table "[^"]*" has at least \d+ rows?|the table "[^"]*" has at most \d+ rows?|the table "[^"]*" has exactly \d+ rows?)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") has (?:(?:at least|at most|exactly) )?(?:-?\d[\d,_.]*) rows?$/, () => {})

// It has no rows.
Then("the result is empty", () => {})
Then("the table {string} is empty", () => {})
Then(/^(?!(?:the result is empty|the table "[^"]*" is empty)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") is empty$/, () => {})

// It has at least one row.
Then("the result is not empty", () => {})
Then("the table {string} is not empty", () => {})
Then(/^(?!(?:the result is not empty|the table "[^"]*" is not empty)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") is not empty$/, () => {})

// The scenario has no table of that name: none was made, or it was dropped.
Then("the table {string} does not exist", () => {})
Then(/^(?!(?:the table "[^"]*" does not exist)$)the (?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)" does not exist$/, () => {})

// Counts the columns.
Then("the result has {int} column", () => {})
Then("the result has {int} columns", () => {})
Then("the table {string} has {int} column", () => {})
Then("the table {string} has {int} columns", () => {})
Then(/^(?!(?:the result has -?\d+ column|the result has -?\d+ columns|the table "[^"]*" has -?\d+ column|the table "[^"]*" has -?\d+ columns)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") has (?:-?\d[\d,_.]*) column(?:s)?$/, () => {})

// No column has that name.
Then("the result has no column {string}", () => {})
Then("the table {string} has no column {string}", () => {})
Then(/^(?!(?:the result has no column "[^"]*"|the table "[^"]*" has no column "[^"]*")$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") has no column "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// The rows are in that order. Nulls may come first or last.
Then("the result is sorted by {string}", () => {})
Then("the result is sorted by {string} and {string}", () => {})
Then("the result is sorted by {string} and {string} descending", () => {})
Then("the result is sorted by {string} descending", () => {})
Then("the result is sorted by {string} descending and {string}", () => {})
Then("the result is sorted by {string} descending and {string} descending", () => {})
Then("the table {string} is sorted by {string}", () => {})
Then("the table {string} is sorted by {string} and {string}", () => {})
Then("the table {string} is sorted by {string} and {string} descending", () => {})
Then("the table {string} is sorted by {string} descending", () => {})
Then("the table {string} is sorted by {string} descending and {string}", () => {})
Then("the table {string} is sorted by {string} descending and {string} descending", () => {})
Then(/^(?!(?:the result is sorted by "[^"]*"|the result is sorted by "[^"]*" and "[^"]*"|the result is sorted by "[^"]*" and "[^"]*" descending|the result is sorted by "[^"]*" descending|the result is sorted by "[^"]*" descending and "[^"]*"|the result is sorted by "[^"]*" descending and "[^"]*" descending|the table "[^"]*" is sorted by "[^"]*"|the table "[^"]*" is sorted by "[^"]*" and "[^"]*"|the table "[^"]*" is sorted by "[^"]*" and "[^"]*" descending|the table "[^"]*" is sorted by "[^"]*" descending|the table "[^"]*" is sorted by "[^"]*" descending and "[^"]*"|the table "[^"]*" is sorted by "[^"]*" descending and "[^"]*" descending)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") is sorted by "(?:(?:[^"\\]|\\.)*\\?)"(?: (?:descending))?(?: and "(?:(?:[^"\\]|\\.)*\\?)"(?: (?:descending))?)?$/, () => {})

// Compares the sizes of two tables.
Then("the result has as many rows as the result", () => {})
Then("the result has as many rows as the table {string}", () => {})
Then("the result has more rows than the result", () => {})
Then("the result has more rows than the table {string}", () => {})
Then("the result has fewer rows than the result", () => {})
Then("the result has fewer rows than the table {string}", () => {})
Then("the table {string} has as many rows as the result", () => {})
Then("the table {string} has as many rows as the table {string}", () => {})
Then("the table {string} has more rows than the result", () => {})
Then("the table {string} has more rows than the table {string}", () => {})
Then("the table {string} has fewer rows than the result", () => {})
Then("the table {string} has fewer rows than the table {string}", () => {})
Then(/^(?!(?:the result has as many rows as the result|the result has as many rows as the table "[^"]*"|the result has more rows than the result|the result has more rows than the table "[^"]*"|the result has fewer rows than the result|the result has fewer rows than the table "[^"]*"|the table "[^"]*" has as many rows as the result|the table "[^"]*" has as many rows as the table "[^"]*"|the table "[^"]*" has more rows than the result|the table "[^"]*" has more rows than the table "[^"]*"|the table "[^"]*" has fewer rows than the result|the table "[^"]*" has fewer rows than the table "[^"]*")$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") has (?:as many rows as|more rows than|fewer rows than) the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)")$/, () => {})

// Exactly these columns and types.
Then("the result has the schema:", () => {})
Then("the result has the schema, in order:", () => {})
Then("the table {string} has the schema:", () => {})
Then("the table {string} has the schema, in order:", () => {})
Then(/^(?!(?:the result has the schema:|the result has the schema, in order:|the table "[^"]*" has the schema:|the table "[^"]*" has the schema, in order:)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") has the schema(?:, (?:in order))?:?$/, () => {})

// The same columns and types, in any order.
Then("the result has the same schema as the result", () => {})
Then("the result has the same schema as the table {string}", () => {})
Then("the table {string} has the same schema as the result", () => {})
Then("the table {string} has the same schema as the table {string}", () => {})
Then(/^(?!(?:the result has the same schema as the result|the result has the same schema as the table "[^"]*"|the table "[^"]*" has the same schema as the result|the table "[^"]*" has the same schema as the table "[^"]*")$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") has the same schema as the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)")$/, () => {})

// Puts each row in one of two tables. Invalid rows get a true or false column for each check.
When("I split the result into {string} and {string} by the checks:", () => {})
When("I split the table {string} into {string} and {string} by the checks:", () => {})
When(/^(?!(?:I split the result into "[^"]*" and "[^"]*" by the checks:|I split the table "[^"]*" into "[^"]*" and "[^"]*" by the checks:)$)I split the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") into "(?:(?:[^"\\]|\\.)*\\?)" and "(?:(?:[^"\\]|\\.)*\\?)" by the checks:?$/, () => {})

// Splits a table by the checks in a YAML file.
When("I split the result into {string} and {string} by the checks in {string}", () => {})
When("I split the table {string} into {string} and {string} by the checks in {string}", () => {})
When(/^(?!(?:I split the result into "[^"]*" and "[^"]*" by the checks in "[^"]*"|I split the table "[^"]*" into "[^"]*" and "[^"]*" by the checks in "[^"]*")$)I split the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") into "(?:(?:[^"\\]|\\.)*\\?)" and "(?:(?:[^"\\]|\\.)*\\?)" by the checks in "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// Every check is met. A failure lists all that are not, with some of their rows.
Then("the result passes the checks:", () => {})
Then("the table {string} passes the checks:", () => {})
Then(/^(?!(?:the result passes the checks:|the table "[^"]*" passes the checks:)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") passes the checks:?$/, () => {})

// Every check in a YAML file is met.
Then("the result passes the checks in {string}", () => {})
Then("the table {string} passes the checks in {string}", () => {})
Then(/^(?!(?:the result passes the checks in "[^"]*"|the table "[^"]*" passes the checks in "[^"]*")$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") passes the checks in "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})

// No check is met, which shows that each can catch bad rows. A failure lists those that are.
Then("the result fails the checks:", () => {})
Then("the table {string} fails the checks:", () => {})
Then(/^(?!(?:the result fails the checks:|the table "[^"]*" fails the checks:)$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") fails the checks:?$/, () => {})

// A total has this value, which is written as a cell is. Nulls are skipped.
Then("the sum/minimum/maximum of {string} in the result is {}", () => {})
Then("the sum/minimum/maximum of {string} in the result is {}, within {}", () => {})
Then("the sum/minimum/maximum of {string} in the table {string} is {}", () => {})
Then("the sum/minimum/maximum of {string} in the table {string} is {}, within {}", () => {})
Then("the distinct count of {string} in the result is {}", () => {})
Then("the distinct count of {string} in the result is {}, within {}", () => {})
Then("the distinct count of {string} in the table {string} is {}", () => {})
Then("the distinct count of {string} in the table {string} is {}, within {}", () => {})
Then(/^(?!(?:the (?:sum|minimum|maximum) of "[^"]*" in the result is .*|the (?:sum|minimum|maximum) of "[^"]*" in the result is .*, within .*|the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*" is .*|the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*" is .*, within .*|the distinct count of "[^"]*" in the result is .*|the distinct count of "[^"]*" in the result is .*, within .*|the distinct count of "[^"]*" in the table "[^"]*" is .*|the distinct count of "[^"]*" in the table "[^"]*" is .*, within .*)$)the (?:sum|minimum|maximum|distinct count) of "(?:(?:[^"\\]|\\.)*\\?)" in the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") is (?:".*"|.+?)(?:, within (?:".*"|.+?))?$/, () => {})

// Two totals agree: exactly, or for floats within the default tolerance. Nulls are skipped.
Then("the sum/minimum/maximum of {string} in the result equals the sum/minimum/maximum of {string} in the result", () => {})
Then("the sum/minimum/maximum of {string} in the result equals the sum/minimum/maximum of {string} in the result, within {}", () => {})
Then("the sum/minimum/maximum of {string} in the result equals the sum/minimum/maximum of {string} in the table {string}", () => {})
Then("the sum/minimum/maximum of {string} in the result equals the sum/minimum/maximum of {string} in the table {string}, within {}", () => {})
Then("the sum/minimum/maximum of {string} in the result equals the distinct count of {string} in the result", () => {})
Then("the sum/minimum/maximum of {string} in the result equals the distinct count of {string} in the result, within {}", () => {})
Then("the sum/minimum/maximum of {string} in the result equals the distinct count of {string} in the table {string}", () => {})
Then("the sum/minimum/maximum of {string} in the result equals the distinct count of {string} in the table {string}, within {}", () => {})
Then("the sum/minimum/maximum of {string} in the table {string} equals the sum/minimum/maximum of {string} in the result", () => {})
Then("the sum/minimum/maximum of {string} in the table {string} equals the sum/minimum/maximum of {string} in the result, within {}", () => {})
Then("the sum/minimum/maximum of {string} in the table {string} equals the sum/minimum/maximum of {string} in the table {string}", () => {})
Then("the sum/minimum/maximum of {string} in the table {string} equals the sum/minimum/maximum of {string} in the table {string}, within {}", () => {})
Then("the sum/minimum/maximum of {string} in the table {string} equals the distinct count of {string} in the result", () => {})
Then("the sum/minimum/maximum of {string} in the table {string} equals the distinct count of {string} in the result, within {}", () => {})
Then("the sum/minimum/maximum of {string} in the table {string} equals the distinct count of {string} in the table {string}", () => {})
Then("the sum/minimum/maximum of {string} in the table {string} equals the distinct count of {string} in the table {string}, within {}", () => {})
Then("the distinct count of {string} in the result equals the sum/minimum/maximum of {string} in the result", () => {})
Then("the distinct count of {string} in the result equals the sum/minimum/maximum of {string} in the result, within {}", () => {})
Then("the distinct count of {string} in the result equals the sum/minimum/maximum of {string} in the table {string}", () => {})
Then("the distinct count of {string} in the result equals the sum/minimum/maximum of {string} in the table {string}, within {}", () => {})
Then("the distinct count of {string} in the result equals the distinct count of {string} in the result", () => {})
Then("the distinct count of {string} in the result equals the distinct count of {string} in the result, within {}", () => {})
Then("the distinct count of {string} in the result equals the distinct count of {string} in the table {string}", () => {})
Then("the distinct count of {string} in the result equals the distinct count of {string} in the table {string}, within {}", () => {})
Then("the distinct count of {string} in the table {string} equals the sum/minimum/maximum of {string} in the result", () => {})
Then("the distinct count of {string} in the table {string} equals the sum/minimum/maximum of {string} in the result, within {}", () => {})
Then("the distinct count of {string} in the table {string} equals the sum/minimum/maximum of {string} in the table {string}", () => {})
Then("the distinct count of {string} in the table {string} equals the sum/minimum/maximum of {string} in the table {string}, within {}", () => {})
Then("the distinct count of {string} in the table {string} equals the distinct count of {string} in the result", () => {})
Then("the distinct count of {string} in the table {string} equals the distinct count of {string} in the result, within {}", () => {})
Then("the distinct count of {string} in the table {string} equals the distinct count of {string} in the table {string}", () => {})
Then("the distinct count of {string} in the table {string} equals the distinct count of {string} in the table {string}, within {}", () => {})
Then(/^(?!(?:the (?:sum|minimum|maximum) of "[^"]*" in the result equals the (?:sum|minimum|maximum) of "[^"]*" in the result|the (?:sum|minimum|maximum) of "[^"]*" in the result equals the (?:sum|minimum|maximum) of "[^"]*" in the result, within .*|the (?:sum|minimum|maximum) of "[^"]*" in the result equals the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*"|the (?:sum|minimum|maximum) of "[^"]*" in the result equals the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*", within .*|the (?:sum|minimum|maximum) of "[^"]*" in the result equals the distinct count of "[^"]*" in the result|the (?:sum|minimum|maximum) of "[^"]*" in the result equals the distinct count of "[^"]*" in the result, within .*|the (?:sum|minimum|maximum) of "[^"]*" in the result equals the distinct count of "[^"]*" in the table "[^"]*"|the (?:sum|minimum|maximum) of "[^"]*" in the result equals the distinct count of "[^"]*" in the table "[^"]*", within .*|the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*" equals the (?:sum|minimum|maximum) of "[^"]*" in the result|the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*" equals the (?:sum|minimum|maximum) of "[^"]*" in the result, within .*|the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*" equals the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*"|the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*" equals the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*", within .*|the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*" equals the distinct count of "[^"]*" in the result|the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*" equals the distinct count of "[^"]*" in the result, within .*|the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*" equals the distinct count of "[^"]*" in the table "[^"]*"|the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*" equals the distinct count of "[^"]*" in the table "[^"]*", within .*|the distinct count of "[^"]*" in the result equals the (?:sum|minimum|maximum) of "[^"]*" in the result|the distinct count of "[^"]*" in the result equals the (?:sum|minimum|maximum) of "[^"]*" in the result, within .*|the distinct count of "[^"]*" in the result equals the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*"|the distinct count of "[^"]*" in the result equals the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*", within .*|the distinct count of "[^"]*" in the result equals the distinct count of "[^"]*" in the result|the distinct count of "[^"]*" in the result equals the distinct count of "[^"]*" in the result, within .*|the distinct count of "[^"]*" in the result equals the distinct count of "[^"]*" in the table "[^"]*"|the distinct count of "[^"]*" in the result equals the distinct count of "[^"]*" in the table "[^"]*", within .*|the distinct count of "[^"]*" in the table "[^"]*" equals the (?:sum|minimum|maximum) of "[^"]*" in the result|the distinct count of "[^"]*" in the table "[^"]*" equals the (?:sum|minimum|maximum) of "[^"]*" in the result, within .*|the distinct count of "[^"]*" in the table "[^"]*" equals the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*"|the distinct count of "[^"]*" in the table "[^"]*" equals the (?:sum|minimum|maximum) of "[^"]*" in the table "[^"]*", within .*|the distinct count of "[^"]*" in the table "[^"]*" equals the distinct count of "[^"]*" in the result|the distinct count of "[^"]*" in the table "[^"]*" equals the distinct count of "[^"]*" in the result, within .*|the distinct count of "[^"]*" in the table "[^"]*" equals the distinct count of "[^"]*" in the table "[^"]*"|the distinct count of "[^"]*" in the table "[^"]*" equals the distinct count of "[^"]*" in the table "[^"]*", within .*)$)the (?:sum|minimum|maximum|distinct count) of "(?:(?:[^"\\]|\\.)*\\?)" in the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") equals the (?:sum|minimum|maximum|distinct count) of "(?:(?:[^"\\]|\\.)*\\?)" in the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)")(?:, within (?:".*"|.+?))?$/, () => {})

// Does the runs again with the rows of their inputs in other orders. The result must have the same rows.
Then("the result does not depend on row order", () => {})
Then("the result does not depend on row order, {}", () => {})
Then(/^(?!(?:the result does not depend on row order|the result does not depend on row order, .*)$)the result does not depend on row order(?:, (?:.+?))?$/, () => {})

// Does the last run again, on its own output. It must give the same rows.
Then("running it again on the result changes nothing", () => {})
Then("running it again on the result changes nothing, {}", () => {})
Then(/^(?!(?:running it again on the result changes nothing|running it again on the result changes nothing, .*)$)running it again on the result changes nothing(?:, (?:.+?))?$/, () => {})

// Applies a test that the support code names with defineProperty.
Then("the result has the property {string}", () => {})
Then("the table {string} has the property {string}", () => {})
Then(/^(?!(?:the result has the property "[^"]*"|the table "[^"]*" has the property "[^"]*")$)the (?:result|(?:table|frame) "(?:(?:[^"\\]|\\.)*\\?)") has the property "(?:(?:[^"\\]|\\.)*\\?)"$/, () => {})
