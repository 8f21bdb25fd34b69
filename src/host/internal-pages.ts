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

export const script = (code: string | Buffer): HttpResponse =>
  respondWith(200, { 'content-type': 'text/javascript; charset=utf-8', 'cache-control': 'no-store' }, code)

function page(body: string): HttpResponse {
  const html = `<!doctype html><title>Leyland</title><link rel="icon" href="data:,"><style>${STYLE}</style><body>${body}`
  return respondWith(200, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' }, html)
}

const DRIVER_TAG = `<script src="${INTERNAL_PATH}driver.js"></script>`

export function runnerPage(boot: Boot): HttpResponse {
  const json = JSON.stringify(boot).replaceAll('<', '\\u003c')
  return page(`<script id="boot" type="application/json">${json}</script>${DRIVER_TAG}`)
}

const builtScripts = new Map<string, HttpResponse>()

/** Leyland's pages and scripts that hold no secret, by name. */
export function internalFile(name: string): HttpResponse {
  if (name === 'storage') return page(`<script src="${INTERNAL_PATH}storage.js"></script>`)
  if (name === 'origin') return page(DRIVER_TAG)
  if (name !== 'driver.js' && name !== 'storage.js') return respondWith(404, {})
  if (!builtScripts.has(name)) builtScripts.set(name, script(readBuilt(name)))
  return builtScripts.get(name)!
}
