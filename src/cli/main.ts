#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { Command, CommanderError } from 'commander'
import { FramesError } from '../errors.js'
import { packageFile } from '../package-files.js'
import type { SuiteFlags } from '../suite/run-suite.js'
import type { AcceptFlags } from './accept/run.js'
import { addCheck } from './check.js'
import { BAD_INPUT } from './exit.js'
import type { FeatureOptions } from './feature-files.js'
import { addFileFlags, repeated } from './file-flags.js'
import type { InitOptions } from './init.js'
import type { LintFlags } from './lint.js'
import type { MutateFlags } from './mutate/run.js'
import type { TableOptions } from './table.js'

const { version, description } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as Record<string, string>

const program = new Command('cucumber-frames')
  .description(description!)
  .version(version!)
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText('after', '\nExit codes: 0 all is well, 1 problems were found, 2 the command could not do its work.')
  .exitOverride()

// Each command loads its code when it runs, so that none waits for what another needs.
dbtCommand('init')
  .description('add a configuration, a support file and a passing example, overwriting nothing')
  .option('--dbt <project>', 'start from a model of the dbt project in this folder')
  .action(async (options: InitOptions) => (await import('./init.js')).init(options))

dbtCommand('from-dbt')
  .description("write a dbt project's unit tests as features, overwriting nothing")
  .argument('<project>', 'the folder that has dbt_project.yml')
  .requiredOption('--out <folder>', 'where to write them')
  .action(async (folder: string, options: { out: string }) => (await import('./from-dbt.js')).fromDbt(folder, options))

suiteCommand('lint')
  .description('find mistakes in feature files without running them')
  .option('--language <code>', "the Gherkin language of files that name none; by default the configuration's")
  .option('--strict', 'fail on doubts too')
  .action(async (paths: string[], flags: LintFlags) => (await import('./lint.js')).lint(paths, flags))

program
  .command('format')
  .description('align the tables of feature files')
  .argument('[paths...]', 'feature files, folders or globs', ['features'])
  .option('--language <code>', 'the Gherkin language of files that name none', 'en')
  .option('--check', 'change nothing, and fail if a file would change')
  .action(async (paths: string[], options: FeatureOptions) => (await import('./format.js')).format(paths, options))

suiteCommand('accept')
  .description('run the features, and rewrite the expected tables and files that fail to the actual rows')
  .option('--yes', 'accept every change without asking')
  .action(async (paths: string[], flags: AcceptFlags) => (await import('./accept/run.js')).accept(paths, flags))

suiteCommand('mutate')
  .description('find the rules in SQL files and dbt models that no scenario pins, and write the missing scenarios')
  .option('--out <file.json>', "write the results as JSON that Stryker's tools read")
  .option('--at-least <percent>', 'fail if the score is lower, as in 80%')
  .action(async (paths: string[], flags: MutateFlags) => (await import('./mutate/run.js')).mutate(paths, flags))

suiteCommand('watch')
  .description('run the features, and again those that each change to a file touches')
  .action(async (paths: string[], flags: SuiteFlags) => (await import('./watch/run.js')).watch(paths, flags))

addFileFlags(program.command('table'))
  .description('print a data file as a typed Gherkin table')
  .argument('<file>', 'a data file of any format that the steps read, a folder of parts or a glob')
  .option('--rows <count>', 'print only the first rows')
  .option('--sideways', 'print one row for each column')
  .action(async (path: string, options: TableOptions) => (await import('./table.js')).table(path, options))

addCheck(program)

program
  .command('steps')
  .description('list every step, with an example, and the phrases of the project')
  .option('--editor', "print the project's phrases for an editor's completion")
  .action(async ({ editor }: { editor?: boolean }) => (await import('./steps.js')).steps(editor))

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

try {
  await program.parseAsync()
} catch (error) {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT
  if (!(error instanceof CommanderError)) console.error(isForUsers(error) ? `error: ${error.message}` : error)
}

/** A command that picks features by the project's Cucumber configuration. */
function suiteCommand(name: string): Command {
  return program
    .command(name)
    .argument('[paths...]', 'feature files, folders or globs; by default those that Cucumber runs')
    .option('--config <file>', "Cucumber's configuration file")
    .option('--profile <name>', 'a profile of that file; may be repeated', repeated)
    .option('--tags <expression>', 'take only the scenarios with these tags')
}

function dbtCommand(name: string): Command {
  return program
    .command(name)
    .option('--target <name>', "the target of the dbt project's profile")
    .option('--adapter <name>', "the dbt project's adapter, in place of a profile")
}

/** Bad input and refusals by the system need no stack. Anything else is a bug, which does. */
function isForUsers(error: unknown): error is Error {
  return error instanceof FramesError || (error instanceof Error && 'syscall' in error)
}
