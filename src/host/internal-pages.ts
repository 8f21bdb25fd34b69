import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { HttpResponse } from '../protocol/http'
import { ATTACH_HOOK, INTERNAL_PATH, SEND_BINDING } from '../protocol/rpc'
import type { Boot } from '../protocol/rpc'
import { respondWith } from './network/file-origin'

/**
 * Runs in every frame before its own scripts. It takes the link to Node away from all but the runner page, and
 * offers each page of the app to the driver at its origin, if there is one.
 */
export const PRELOAD_SCRIPT = `if (window !== top) {
  delete window.${SEND_BINDING}
  if (parent === top && !location.pathname.startsWith('${INTERNAL_PATH}')) {
    for (let index = -1; index < top.length; index++) {
      let attach
      try { attach = (index < 0 ? top : top[index]).${ATTACH_HOOK} } catch {}
      if (attach) { attach(window); break }
    }
  }
}`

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
  if (!builtScripts.has(name)) builtScripts.set(name, script(readFileSync(join(__dirname, name))))
  return builtScripts.get(name)!
}
