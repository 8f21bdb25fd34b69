import { open, stat } from 'node:fs/promises'
import { STATUS_CODES } from 'node:http'
import { join, sep } from 'node:path'
import type { HttpHeaders, HttpResponse } from '../../../shared/protocol/http'
import { mimeTypeOf } from '../mime'
import { ignore } from '../../system/log'
import { Inflow, opened } from './inflow'
import type { OpenResponse } from './inflow'

export function respondWith(status: number, headers: HttpHeaders, body: string | Buffer = ''): HttpResponse {
  return { status, statusText: STATUS_CODES[status] ?? '', headers, body: Buffer.from(body).toString('base64') }
}

/** Serves `fileServerFolder` at an origin that nothing listens on: its requests are answered before they leave. */
export class FileOrigin {
  constructor(
    readonly origin: string,
    private readonly folder: string,
  ) {}

  serves(url: string): boolean {
    return url.startsWith(`${this.origin}/`)
  }

  /** Undefined for a path that leads out of the folder. */
  pathOf(url: string): string | undefined {
    const path = join(this.folder, decodeURIComponent(new URL(url).pathname.replace(/%(?![\da-f]{2})/gi, '%25')))
    return `${path}${sep}`.startsWith(join(this.folder, sep)) ? path : undefined
  }

  async open(address: string): Promise<OpenResponse> {
    const url = new URL(address)
    try {
      let path = this.pathOf(address)!
      if ((await stat(path)).isDirectory()) {
        if (!url.pathname.endsWith('/')) return opened(respondWith(301, { location: `${url.pathname}/${url.search}` }))
        path = join(path, 'index.html')
      }
      const type = mimeTypeOf(path) || 'application/octet-stream'
      const head = respondWith(200, { 'content-type': /^text\/|json/.test(type) ? `${type}; charset=utf-8` : type })
      const { size } = await stat(path)
      return { ...head, body: new Inflow((await open(path)).createReadStream(), size) }
    } catch (error) {
      ignore(`serving ${address}, which gets a 404`)(error)
      return opened(respondWith(404, { 'content-type': 'text/html' }, 'Not Found'))
    }
  }
}
