import type { Agent } from 'node:http'
import { UserError } from '../../shared/protocol/user-error'

/** In `NO_PROXY`, this sends even loopback through the proxy. */
export const PROXIED_LOOPBACK = '<-loopback>'

export interface Proxies {
  http?: string
  https?: string
  bypassed: string[]
}

const isOff = (value: string): boolean => ['', 'false', '0'].includes(value)

function addressOf(value = ''): string | undefined {
  if (isOff(value)) return undefined
  const address = value.includes('://') ? value : `http://${value}`
  if (/^https?:/i.test(address) && URL.canParse(address)) return address
  // The value may hold a password, so it isn't shown.
  throw new UserError(
    "The proxy in HTTP_PROXY, HTTPS_PROXY or npm's settings is not an http:// or https:// URL. " +
      'Correct it, with any special character in its password percent-encoded, or set it to false.',
  )
}

/** What the environment names. A lower-case variable wins over its upper-case one, and both over npm's setting. */
export function readProxies(env: NodeJS.ProcessEnv = process.env): Proxies {
  const variable = (name: string): string | undefined => env[name] || env[name.toUpperCase()]
  const forAll = /^https?:/i.test(variable('all_proxy') ?? '') ? variable('all_proxy') : undefined
  const http = addressOf(variable('http_proxy') ?? env.npm_config_proxy ?? forAll)
  const https = addressOf(variable('https_proxy') ?? env.npm_config_https_proxy) ?? http
  const bypassed = (variable('no_proxy') ?? '').toLowerCase().split(/[\s,]+/)
  return { http, https, bypassed: bypassed.filter(Boolean) }
}

export const isLoopbackName = (hostname: string): boolean =>
  /^(localhost|127\.[\d.]+|\[::1\])$|\.localhost$/.test(hostname)

/** An entry is a name, or an ending that starts with `.` or `*`. Either may have a port. */
function isBypassedBy(entry: string, { hostname, port, protocol }: URL): boolean {
  const [, name, entryPort] = /^(.*?)(?::(\d+))?$/.exec(entry)!
  if (entryPort && entryPort !== (port || (protocol === 'https:' ? '443' : '80'))) return false
  return /^[.*]/.test(name) ? hostname.endsWith(name.replace(/^\*/, '')) : hostname === name
}

const ownOrigins = new Set<string>()

/** For Leyland's own ports, which no other machine could reach. */
export const neverProxy = (origin: string): void => void ownOrigins.add(origin)

export function proxyFor(url: URL, proxies = readProxies()): string | undefined {
  const { bypassed } = proxies
  if (ownOrigins.has(url.origin) || bypassed.some((entry) => isBypassedBy(entry, url))) return undefined
  if (isLoopbackName(url.hostname) && !bypassed.includes(PROXIED_LOOPBACK)) return undefined
  return url.protocol === 'https:' ? proxies.https : proxies.http
}

export function proxyAgentFor(url: URL): Agent | undefined {
  const proxy = proxyFor(url)
  if (!proxy) return undefined
  if (url.protocol === 'https:')
    return new (require('https-proxy-agent') as typeof import('https-proxy-agent')).HttpsProxyAgent(proxy)
  return new (require('http-proxy-agent') as typeof import('http-proxy-agent')).HttpProxyAgent(proxy)
}
