import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

// The server is a plugin of a local session, which lasts until standard input ends.
const SERVER = `
import sys
from pyspark.sql import SparkSession
spark = SparkSession.builder.master("local[2]").config(map={
    "spark.plugins": "org.apache.spark.sql.connect.SparkConnectPlugin",
    "spark.connect.grpc.binding.address": "127.0.0.1",
    "spark.connect.grpc.binding.port": sys.argv[1],
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": False,
    "spark.ui.showConsoleProgress": False,
    "spark.log.level": "OFF",
    "spark.sql.shuffle.partitions": 4,
}).getOrCreate()
print("ready", flush=True)
sys.stdin.read()
spark.stop()
jvm = spark.sparkContext._gateway.proc
jvm.stdin.close()
jvm.wait()
`

/** A port of 127.0.0.1 on which nothing listens. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Runs `work` with the address of a Spark Connect server that asks for a token, and stops the server. */
export async function withConnectServer(python, work) {
  const [port, token, folder] = [await freePort(), randomUUID(), mkdtempSync(join(tmpdir(), 'frames-connect-'))]
  const env = {
    ...process.env,
    SPARK_LOCAL_IP: '127.0.0.1',
    PYSPARK_PYTHON: python,
    SPARK_CONNECT_AUTHENTICATE_TOKEN: token,
  }
  const server = spawn(python, ['-c', SERVER, String(port)], { cwd: folder, env })
  const ended = once(server, 'exit')
  let printed = ''
  server.stderr.on('data', (text) => (printed += text))
  try {
    await Promise.race([once(server.stdout, 'data'), ended])
    if (server.exitCode !== null) throw new Error(`The Spark Connect server did not start:\n${printed}`)
    // The client sends a token without TLS only to a host of this name.
    return await work(`sc://localhost:${port}/;token=${token}`)
  } finally {
    server.stdin.end()
    await ended
    rmSync(folder, { recursive: true, force: true })
  }
}
