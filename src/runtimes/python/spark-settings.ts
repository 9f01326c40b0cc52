import type { ScenarioContext } from '../context.js'

type SparkSettings = Required<ScenarioContext['spark']>['settled']

/** Notes that a lake of the scenario is configured for Delta. The setting `spark.tables` comes before that. */
export function askForDelta(scenario: ScenarioContext): void {
  if (scenario.settings.spark.tables === undefined) scenario.spark.asksForDelta = true
}

/** What a scenario's Spark starts with. Its first use settles that, since its tables would not outlive a new start. */
export function sparkSettingsOf(scenario: ScenarioContext): SparkSettings {
  const { spark } = scenario.settings
  const getsDelta = scenario.spark.asksForDelta && !spark.url.startsWith('sc://')
  return (scenario.spark.settled ??= getsDelta ? { ...spark, lakeAsksForDelta: true } : spark)
}

/** Why Spark was not even asked for the Delta tables that a lake is configured for. */
export function obstacleToDelta(scenario: ScenarioContext): string | undefined {
  const { url, lakeAsksForDelta } = sparkSettingsOf(scenario)
  if (!scenario.spark.asksForDelta || lakeAsksForDelta) return undefined
  return url.startsWith('sc://')
    ? "A server's catalog must stay untouched, so Delta tables need a local Spark."
    : 'The lake was given after a step that used Python or Spark. Give it first.'
}
