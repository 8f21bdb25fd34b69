import { isUtf8 } from 'node:buffer'
import { headerText } from '../../../shared/protocol/http'
import type { HttpHeaders, HttpRequest } from '../../../shared/protocol/http'
import { isLoopbackName } from '../../browser'
import type { PausedRequest } from '../../browser'
import { isSameSite } from './sites'

const DESTINATIONS: Record<string, string> = {
  document: 'iframe',
  stylesheet: 'style',
  script: 'script',
  image: 'image',
  font: 'font',
  manifest: 'manifest',
  media: 'video',
  texttrack: 'track',
}

/** Node holds a header as one character for each byte, and the browser's cookies are UTF-8 text. */
export const asHeaderBytes = (text: string): string => Buffer.from(text).toString('latin1')

export function fromHeaderBytes(value: string): string {
  const bytes = Buffer.from(value, 'latin1')
  return bytes.toString('latin1') === value && isUtf8(bytes) ? bytes.toString() : value
}

/** Node refuses a header with a character that is no byte. */
export function asSendable(headers: HttpHeaders): HttpHeaders {
  const sendable = (value: string): string => (/[\u0100-\uffff]/.test(value) ? asHeaderBytes(value) : value)
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.map(sendable) : sendable(value),
    ]),
  )
}

export const cookieLinesOf = (headers: HttpHeaders): string[] =>
  [headers['set-cookie'] ?? []].flat().map(fromHeaderBytes)

/** The cookies that a browser would take from a response that it had fetched itself, each with its path. */
export function cookiesToStore({ request, resourceType }: PausedRequest, headers: HttpHeaders): string[] {
  const { origin, pathname } = new URL(request.url)
  const usesCors = resourceType !== 'document' && (request.headers.origin ?? origin) !== origin
  if (usesCors && headers['access-control-allow-credentials'] !== 'true') return []
  const folder = pathname.slice(0, pathname.lastIndexOf('/')) || '/'
  return cookieLinesOf(headers).map((line) => (/;\s*path\s*=\s*\//i.test(line) ? line : `${line}; Path=${folder}`))
}

function fetchMetadata({ url, headers }: HttpRequest, resourceType: string, pageUrl: string | undefined): HttpHeaders {
  const target = new URL(url)
  if (target.protocol !== 'https:' && !isLoopbackName(target.hostname)) return {}
  const initiators = [headerText(headers, 'origin'), headerText(headers, 'referer'), pageUrl ?? url]
  const { origin } = new URL(initiators.find((address) => /^https?:/.test(address)) ?? url)
  const site = isSameSite(origin, url) ? 'same-site' : 'cross-site'
  const usesCors = ['xhr', 'fetch', 'eventsource', 'preflight'].includes(resourceType) || 'origin' in headers
  return {
    'sec-fetch-site': origin === target.origin ? 'same-origin' : site,
    'sec-fetch-mode': resourceType === 'document' ? 'navigate' : usesCors ? 'cors' : 'no-cors',
    'sec-fetch-dest': DESTINATIONS[resourceType] ?? 'empty',
  }
}

/** Adds the headers that a browser gives a request only after the point at which it pauses it. */
export function withLateHeaders(
  request: HttpRequest,
  page: { resourceType: string; url: string | undefined; acceptLanguage: string },
): HttpRequest {
  const late = {
    connection: 'keep-alive',
    // A range is of the bytes as they are sent.
    'accept-encoding': 'range' in request.headers ? 'identity' : 'gzip, deflate, br',
    'accept-language': page.acceptLanguage,
    ...fetchMetadata(request, page.resourceType, page.url),
  }
  return { ...request, headers: { ...late, ...request.headers } }
}
