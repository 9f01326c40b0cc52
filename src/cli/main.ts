#!/usr/bin/env node
import { createRequire } from 'node:module'
import { Command, CommanderError } from 'commander'
import { FramesError } from '../errors.js'
import { BAD_INPUT } from './exit.js'

const { version, description } = createRequire(import.meta.url)('../../package.json') as Record<string, string>

const program = new Command('cucumber-frames')
  .description(description!)
  .version(version!)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride()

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

/** Bad input and refusals by the system need no stack. Anything else is a bug, which does. */
function isForUsers(error: unknown): error is Error {
  return error instanceof FramesError || (error instanceof Error && 'syscall' in error)
}
