import { STATUS_CODES } from 'node:http'
import type { OutgoingHttpHeaders } from 'node:http'
import type { Duplex, Readable, Writable } from 'node:stream'
import { normalizeHeaders } from '../../../shared/protocol/http'
import type { ResponseHead } from './inflow'

/** HTTP/2 forbids these. */
const CONNECTION_HEADERS = /^(host|connection|keep-alive|proxy-connection|transfer-encoding|upgrade|te|http2-settings)$/

/** A request that has been started, over either version of HTTP. */
export interface Sending {
  upload: Writable
  response: Promise<{ head: ResponseHead; body: Readable }>
}

/** Makes one request over a connection that has agreed on HTTP/2, and then closes it. */
export function sendOverHttp2(
  socket: Duplex,
  { method, url, headers }: { method: string; url: URL; headers: OutgoingHttpHeaders },
  signal: AbortSignal,
): Sending {
  const session = (require('node:http2') as typeof import('node:http2')).connect(url.origin, {
    createConnection: () => socket,
  })
  const stream = session.request(
    {
      ':method': method,
      ':path': url.pathname + url.search,
      ':authority': String(headers.host ?? url.host),
      ...Object.fromEntries(Object.entries(headers).filter(([name]) => !CONNECTION_HEADERS.test(name))),
    },
    { signal, endStream: false },
  )
  session.on('error', (error) => stream.destroy(error))
  const response: Sending['response'] = new Promise((resolve, reject) => {
    stream.on('error', reject).on('close', () => {
      session.close()
      reject(Object.assign(new Error('socket hang up'), { code: 'ECONNRESET' }))
    })
    stream.on('response', ({ ':status': status = 0, ...named }) =>
      resolve({
        head: { status, statusText: STATUS_CODES[status] ?? '', headers: normalizeHeaders(named) },
        body: stream,
      }),
    )
  })
  return { upload: stream, response }
}
