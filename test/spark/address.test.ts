import { execFileSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { connect, createServer, type AddressInfo, type Server } from 'node:net'
import { pipeline } from 'node:stream'
import { createServer as createTlsServer } from 'node:tls'
import { describe, expect, it } from 'vitest'
import { freePort } from '../../scripts/connect-server.js'
import { inProject } from '../support/project.js'
import { doc, IS_CONNECT } from './support.js'

const TOKEN = randomUUID()
const REPORT = './node_modules/cucumber-frames/dist/report/formatter.js:r.html'
const QUERY = `When I run the SQL:\n${doc('select 1')}`
const TELLS = `import os
def tells():
    print(os.environ["FRAMES_SPARK"])
    raise ValueError(os.environ["FRAMES_SPARK"])`
const STEPS = `import 'cucumber-frames/steps'
import { defineTransformation, python } from 'cucumber-frames'
defineTransformation('tells', python('jobs.py:tells'))`

/** How the steps end, once it is sure that no log or report has the token. */
function outcomeOf(steps: string, url: string, more = {}) {
  const files = {
    'jobs.py': TELLS,
    'features/a.feature': `Feature: A\nScenario: A\n${steps}`,
    'features/steps.js': STEPS,
  }
  return inProject(files, async (project) => {
    const env = {
      FRAMES_ENGINE: 'spark',
      FRAMES_SPARK: url,
      FRAMES_LOG_LEVEL: 'debug',
      FRAMES_TIMEOUT: '120000',
      ...more,
    }
    const { outcomes, stdout, stderr } = await project.cucumber({ env, args: ['-f', REPORT] })
    const written = stdout + stderr + project.read('messages.ndjson') + project.read('r.html')
    expect(written).not.toContain(/token=([\w-]+)/.exec(url)?.[1] ?? TOKEN)
    expect(outcomes, stderr).toHaveLength(1)
    return outcomes[0]
  })
}

async function whileListening(server: Server, work: (port: number) => Promise<void>) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  try {
    await work((server.address() as AddressInfo).port)
  } finally {
    server.close()
  }
}

describe.runIf(IS_CONNECT)('a Spark Connect server', () => {
  const url = process.env.FRAMES_SPARK!

  it('refuses the wrong token', async () => {
    const { message } = await outcomeOf(QUERY, url.replace(/token=.*/, `token=${TOKEN}`))
    expect(message).toMatch(/Cannot reach Spark.*token/)
  })

  it('is reached through TLS, if its certificate is trusted', () =>
    inProject({}, async (project) => {
      const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out cert.pem'
      execFileSync('openssl', request.split(' '), { cwd: project.folder, stdio: 'ignore' })
      const options = { key: project.read('key.pem'), cert: project.read('cert.pem'), ALPNProtocols: ['h2'] }
      const proxy = createTlsServer(options, (socket) =>
        pipeline(socket, connect(Number(new URL(url).port), '127.0.0.1'), socket, () => {}),
      )
      await whileListening(proxy, async (port) => {
        const secure = url.replace(/:\d+\//, `:${port}/;use_ssl=true`)
        const trust = { GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: project.path('cert.pem') }
        expect(await outcomeOf(QUERY, secure, trust)).toMatchObject({ status: 'PASSED' })
        expect((await outcomeOf(QUERY, secure)).message).toContain('Cannot reach Spark')
      })
    }))
})

describe.skipIf(IS_CONNECT)('an address with no server', () => {
  it('is a clear error', async () => {
    const port = await freePort()
    const { message } = await outcomeOf(QUERY, `sc://127.0.0.1:${port}/;use_ssl=true;token=${TOKEN}`)
    expect(message).toContain(`Cannot reach Spark at 127.0.0.1:${port}`)
  })

  it('is one too when something listens and never answers', () => {
    const silent = createServer((socket) => socket.on('error', () => {}).resume())
    return whileListening(silent, async (port) => {
      expect((await outcomeOf(QUERY, `sc://127.0.0.1:${port}`)).message).toContain('Cannot reach Spark')
    })
  })

  it.each([
    ['it is not valid', QUERY, '==', 'not valid'],
    ['a job prints it', 'When I run the transformation "tells"', '', 'token=***'],
  ])('keeps its token when %s', async (_, steps, suffix, words) => {
    const { message } = await outcomeOf(steps, `sc://127.0.0.1:${await freePort()}/;token=${TOKEN}${suffix}`)
    expect(message).toContain(words)
  })
})
