import { FOUND_PROBLEMS } from './exit.js'
import { editorPhrases } from './reference/editor.js'
import { listSteps } from './reference/list.js'
import { SupportCode } from './support/support-code.js'

export async function steps(forEditor = false): Promise<void> {
  const { book, survey } = await SupportCode.load({ paths: [], flags: {} })
  console.log(forEditor ? editorPhrases(book.phrases) : listSteps(book.phrases))
  for (const { path, line, message } of survey.problems) console.error(`${path}:${line}: ${message}`)
  if (survey.problems.length > 0) process.exitCode = FOUND_PROBLEMS
  else if (survey.gap) console.error(`Warning: ${survey.gap} The list has every .phrases file, loaded or not.`)
}
