import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { HttpResponse } from '../protocol/http'
import { INTERNAL_PATH } from '../protocol/rpc'
import type { Boot } from '../protocol/rpc'
import type { Settings } from '../protocol/settings'
import { respondWith } from './network/file-origin'

const readBuilt = (name: string): string => readFileSync(join(__dirname, name), 'utf8')

export function preloadScript({ injectDocumentDomain }: Settings): string {
  return `{ const injectDocumentDomain = ${Boolean(injectDocumentDomain)}; ${readBuilt('preload.js')} }`
}

const STYLE =
  'html, body { margin: 0; overflow: hidden } .aut-iframe { position: absolute; width: inherit; height: inherit; border: 0; background: #fff }'

export const SCRIPT_HEADERS = { 'content-type': 'text/javascript; charset=utf-8', 'cache-control': 'no-store' }

export const script = (code: string | Buffer): HttpResponse => respondWith(200, SCRIPT_HEADERS, code)

function page(body: string): HttpResponse {
  const html = `<!doctype html><title>Leyland</title><link rel="icon" href="data:,"><style>${STYLE}</style><body>${body}`
  return respondWith(200, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' }, html)
}

/** An empty script, whose request holds the runner page back until it can send messages. */
const CONNECT_PATH = `${INTERNAL_PATH}connect.js`
const DRIVER_TAG = `<script src="${INTERNAL_PATH}driver.js"></script>`

export function runnerPage(boot: Boot): HttpResponse {
  const json = JSON.stringify(boot).replaceAll('<', '\\u003c')
  return page(
    `<script id="boot" type="application/json">${json}</script><script src="${CONNECT_PATH}"></script>${DRIVER_TAG}`,
  )
}

/** Leyland's pages that hold no secret, by name. */
export function internalPage(name: string): HttpResponse {
  if (name === 'storage') return page(`<script src="${INTERNAL_PATH}storage.js"></script>`)
  return name === 'origin' ? page(DRIVER_TAG) : respondWith(404, {})
}

const builtScripts = new Map<string, Buffer>([['connect.js', Buffer.alloc(0)]])

export function internalScript(name: string): Buffer | undefined {
  if (['driver.js', 'storage.js'].includes(name) && !builtScripts.has(name))
    builtScripts.set(name, Buffer.from(readBuilt(name)))
  return builtScripts.get(name)
}
