import { Buffer } from 'buffer'
import { isObject } from 'lodash'
import { headerText, isOkStatus, normalizeHeaders } from '../../../shared/protocol/http'
import type { Base64, Hop, HttpHeaders } from '../../../shared/protocol/http'
import { shorten } from '../../../shared/timeline/print'
import type { CommandContext } from '../../app/command-context'
import { fromBase64, toArrayBuffer, toText } from '../../commands/bytes'
import { command } from '../../commands/built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { now } from '../../engine/timers'
import { baseUrlOf } from './base-url'
import { encodeBody, isBlob, isFormData, isJsonType, parseJsonOrKeep } from './bodies'
import { isHttpMethod } from './methods'
import { readSendOptions, takeAuthorization } from './send-options'
import type { SharedOptions } from './send-options'
import { encodeQuery, qualifyUrl, withQuery } from './urls'

interface RequestOptions extends SharedOptions {
  form?: boolean
  json?: boolean
  gzip?: boolean
  encoding?: BufferEncoding | null
  followRedirect?: boolean
  followRedirects?: boolean
}

function readArguments(args: unknown[]): RequestOptions {
  if (isObject(args[0])) return { ...args[0] }
  const hasMethod = args.length > 2 || (args.length === 2 && isHttpMethod(args[0]))
  const [method, url, body] = hasMethod ? args : ['GET', ...args]
  return { method: method as string, url, body }
}

function validate(options: RequestOptions): asserts options is RequestOptions & { url: string } {
  const { url, method = 'GET', encoding } = options
  if (!url) throw new UsageError('`cy.request()` requires a `url`. You did not provide a `url`.')
  if (typeof url !== 'string') throw new UsageError('`cy.request()` requires the `url` to be a string.')
  if (!isHttpMethod(method)) throw new UsageError(`\`cy.request()\` was called with an invalid method: \`${method}\`.`)
  if (encoding && !Buffer.isEncoding(encoding))
    throw new UsageError(`\`cy.request()\` was called with invalid encoding: \`${encoding}\`.`)
  const { form, gzip = true } = options
  for (const [key, value] of Object.entries({ form: form || false, gzip })) {
    if (typeof value !== 'boolean')
      throw new UsageError(`\`cy.request()\` requires the \`${key}\` option to be a boolean.`)
  }
}

function resolveUrl(context: CommandContext, url: string): string {
  const { app } = context
  const current = app.frame.isOpen && app.isReachable ? app.frame.window.location.origin : undefined
  const full = qualifyUrl(url, baseUrlOf(context) ?? (current?.startsWith('http') ? current : undefined))
  if (full && URL.canParse(full)) return full
  throw new UsageError(
    `\`cy.request()\` must be provided a fully qualified \`url\`, not \`${url}\`. Set \`baseUrl\`, or visit a page first.`,
  )
}

/** Sets the content type that the body calls for, unless the spec has. */
async function encodeRequestBody(
  { body, form, json }: RequestOptions,
  headers: HttpHeaders,
): Promise<Base64 | undefined> {
  if (body === undefined || body === null) return undefined
  if (isFormData(body) || isBlob(body)) {
    const encoded = new Response(body)
    const type = encoded.headers.get('content-type')
    // A multipart type without the boundary would make the body unreadable.
    if (type && (isFormData(body) || !headers['content-type'])) headers['content-type'] = type
    return encodeBody(await encoded.arrayBuffer()).base64
  }
  if (form || headerText(headers, 'content-type').includes('x-www-form-urlencoded')) {
    headers['content-type'] ??= 'application/x-www-form-urlencoded'
    return encodeBody(typeof body === 'object' ? encodeQuery(body) : String(body)).base64
  }
  const { base64, isJson } = encodeBody(body)
  if (isJson || json) headers['content-type'] ??= 'application/json'
  return base64
}

function readBody({ response }: Hop, { encoding = 'utf8', json, form, body }: RequestOptions): unknown {
  const bytes = fromBase64(response.body)
  // As in Cypress, sending bytes gets bytes back.
  if (isBlob(body) || isFormData(body)) return toArrayBuffer(bytes)
  if (encoding === null) return bytes
  const text = toText(bytes, encoding)
  const isJsonSent = !form && (typeof body === 'object' || typeof body === 'boolean')
  return json || isJsonSent || isJsonType(headerText(response.headers, 'content-type'))
    ? parseJsonOrKeep(text.replace(/^\ufeff/, ''))
    : text
}

function describeResponse(hops: Hop[], options: RequestOptions, duration: number): Record<string, unknown> {
  const last = hops.at(-1)!
  const { status, statusText, headers } = last.response
  const textOf = (body: Base64 | undefined): string | null => (body === undefined ? null : toText(fromBase64(body)))
  const sent = hops.map(({ request }) => textOf(request.body))
  const received = hops.map((hop) => readBody(hop, options))
  const redirects = hops.slice(1).map(({ request }, index) => `${hops[index].response.status}: ${request.url}`)
  const target =
    options.followRedirect === false && headers.location
      ? new URL(headerText(headers, 'location'), last.request.url)
      : undefined
  return {
    status,
    statusText,
    isOkStatusCode: isOkStatus(status),
    body: received.at(-1),
    headers,
    duration,
    requestHeaders: last.request.headers,
    requestBody: sent.at(-1) ?? undefined,
    ...(redirects.length > 0 && { redirects }),
    ...(target && { redirectedToUrl: target.href }),
    allRequestResponses: hops.map((hop, index) => ({
      'Request Body': sent[index],
      'Request Headers': hop.request.headers,
      'Request URL': hop.request.url,
      'Response Body': received[index],
      'Response Headers': hop.response.headers,
      'Response Status': hop.response.status,
    })),
  }
}

const SECRET_HEADERS = ['authorization', 'cookie', 'set-cookie']

/** Logging plugins find their way in this message by its headings. */
function badStatus({ request, response }: Hop): Error {
  const show = (headers: HttpHeaders): string =>
    JSON.stringify(headers, (name, value: unknown) => (SECRET_HEADERS.includes(name) ? '[hidden]' : value), 2)
  const rule = '-'.repeat(59)
  return new CommandError(
    [
      `\`cy.request()\` failed on:\n\n${request.url}`,
      `The response was:\n\n  > ${response.status}: ${response.statusText}`,
      'To accept a status code other than `2xx` or `3xx`, pass `failOnStatusCode: false`.',
      `${rule}\n\nThe request we sent was:\n\nMethod: ${request.method}\nURL: ${request.url}\nHeaders: ${show(request.headers)}`,
      `${rule}\n\nThe response we got was:\n\nStatus: ${response.status} - ${response.statusText}\nHeaders: ${show(response.headers)}` +
        `\nBody: ${shorten(toText(fromBase64(response.body.slice(0, 12_000))), 2000)}\n`,
    ].join('\n\n'),
  )
}

const request = command({}, async (context, ...args: unknown[]) => {
  const given = readArguments(args)
  const options = { ...given, followRedirect: given.followRedirects ?? given.followRedirect ?? true }
  validate(options)
  const { settings, host } = context
  const sendOptions = {
    // As in Cypress, a `timeout` of 0 means the default here.
    ...readSendOptions(context, { ...options, timeout: options.timeout || undefined }, settings.responseTimeout),
    followRedirect: options.followRedirect,
  }
  const url = new URL(withQuery(resolveUrl(context, options.url), options.qs))
  const method = (options.method ?? 'GET').toUpperCase()
  const authorization = takeAuthorization(url, options.auth)
  context.log?.set({ message: `${method} ${url}` })
  const headers = normalizeHeaders({ authorization, ...options.headers })
  if (options.gzip !== false) headers['accept-encoding'] ??= 'gzip, deflate'
  const body = await encodeRequestBody(options, headers)

  const started = now()
  const hops = await host
    .request({ method, url: url.href, headers, body }, sendOptions)
    .catch((error: Error & { code?: string }) => {
      if (error.code !== 'LEYLAND_TIMEOUT')
        throw new CommandError(`\`cy.request()\` failed trying to load:\n\n${url}\n\n${error.message}`)
      throw new CommandError(
        `\`cy.request()\` timed out waiting \`${sendOptions.timeout}ms\` for a response from your server.\n\n${method} ${url}`,
      )
    })
  const last = hops.at(-1)!
  context.log?.set({ message: `${method} ${last.response.status} ${url}` })
  if (options.failOnStatusCode !== false && !isOkStatus(last.response.status)) throw badStatus(last)
  return describeResponse(hops, options, Math.round(now() - started))
})

export const requestCommands = { request }
