import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'

const WINDOWS = process.platform === 'win32'

/** Makes a virtual environment if there is none, installs the pinned packages in it, and gives its interpreter. */
export function pythonWith(folder, requirements) {
  const python = resolve(folder, WINDOWS ? 'Scripts/python.exe' : 'bin/python')
  if (!existsSync(python)) execFileSync(WINDOWS ? 'python' : 'python3', ['-m', 'venv', folder], { stdio: 'inherit' })
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', '-r', requirements], {
    stdio: 'inherit',
  })
  return python
}
