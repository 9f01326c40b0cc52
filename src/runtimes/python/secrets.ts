import { unescape } from 'node:querystring'
import type { Settings } from '../../settings/settings.js'

const HARMLESS_PARAMETER = /^(?:use_ssl|user_id|user_agent|grpc_\w+)$/
const SECRET_SETTING = /secret|password|token|credential|(?:access|account)[._]?key/i
/** Shorter values, such as `true`, are no secrets, and hiding them would garble every message. */
const SHORTEST = 6

/** A function that hides Spark's secrets in any text. */
export function secretHider(spark: Settings['spark']): (text: string) => string {
  const secrets = secretsOf(spark)
  return (text) => secrets.reduce((hidden, secret) => hidden.replaceAll(secret, '***'), text)
}

/** The secrets of Spark's address and settings, longest first. */
export function secretsOf({ url, settings }: Settings['spark']): string[] {
  const parameters = [...url.matchAll(/[;?&]([^=;]*)=([^;]*)/g)].filter(([, name]) => !HARMLESS_PARAMETER.test(name!))
  const tokens = parameters.filter(([, name]) => name === 'token').map(([, , value]) => value!)
  const others = [
    ...parameters.map(([, , value]) => value!),
    ...Object.entries(settings).flatMap(([name, value]) => (SECRET_SETTING.test(name) ? String(value) : [])),
  ]
  return [...tokens, process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN, ...others.filter(isLongEnough)]
    .flatMap((secret) => (secret ? [secret, unescape(secret)] : []))
    .sort((a, b) => b.length - a.length)
}

function isLongEnough(value: string): boolean {
  return value.length >= SHORTEST
}

/** The password of a PostgreSQL URL, as it is written and as it is meant. The URL need not be valid. */
export function passwordsIn(url: string): string[] {
  const written = [/\/\/[^:/@]*:(.+)@/.exec(url)?.[1], /[?&]password=([^&]+)/.exec(url)?.[1]]
  return written.flatMap((password) => (password && isLongEnough(password) ? [password, unescape(password)] : []))
}
