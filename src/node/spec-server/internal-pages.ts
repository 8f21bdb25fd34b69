import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { TabOptions } from '../browser'
import type { HttpResponse } from '../../shared/protocol/http'
import { INTERNAL_PATH, SEND_BINDING } from '../../shared/protocol/rpc'
import type { Boot } from '../../shared/protocol/rpc'
import type { Settings } from '../../shared/protocol/settings'
import type { ViewerBoot } from '../../shared/protocol/viewer'
import { respondWith } from './network/file-origin'

const readBuilt = (name: string): string => readFileSync(join(__dirname, name), 'utf8')

export function tabOptionsFor(settings: Settings): TabOptions {
  return {
    preloadScript: preloadScript(settings),
    bindingName: SEND_BINDING,
    downloadsFolder: settings.downloadsFolder,
    pauseScripts: settings.modifyObstructiveCode && settings.testingType === 'e2e',
    use: settings.isInteractive ? 'viewer' : undefined,
  }
}

function preloadScript({ injectDocumentDomain }: Settings): string {
  return `{ const injectDocumentDomain = ${Boolean(injectDocumentDomain)}; ${readBuilt('preload.js')} }`
}

const STYLE =
  'html, body { margin: 0; overflow: hidden } .aut-iframe { position: absolute; width: inherit; height: inherit; border: 0; background: #fff }'

export const SCRIPT_HEADERS = { 'content-type': 'text/javascript; charset=utf-8', 'cache-control': 'no-store' }

export const script = (code: string | Buffer): HttpResponse => respondWith(200, SCRIPT_HEADERS, code)

function page(body: string): HttpResponse {
  const html = `<!doctype html><html lang="en"><title>Leyland</title><link rel="icon" href="data:,"><style>${STYLE}</style><body>${body}`
  return respondWith(200, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' }, html)
}

/** An empty script, whose request holds the runner page back until it can send messages. */
const CONNECT_PATH = `${INTERNAL_PATH}connect.js`
const DRIVER_TAG = `<script src="${INTERNAL_PATH}driver.js"></script>`

const dataTag = (id: string, data: object): string =>
  `<script id="${id}" type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>`

/** The top page: the driver, the viewer, or both. */
export function runnerPage(boot: Boot | undefined, viewer?: ViewerBoot): HttpResponse {
  const viewerTags = viewer ? `${dataTag('viewer-boot', viewer)}<script src="${INTERNAL_PATH}viewer.js"></script>` : ''
  return page(`<script src="${CONNECT_PATH}"></script>${viewerTags}${boot ? dataTag('boot', boot) + DRIVER_TAG : ''}`)
}

/** Leyland's pages that hold no secret, by name. */
export function internalPage(name: string): HttpResponse | undefined {
  if (name === 'storage') return page(`<script src="${INTERNAL_PATH}storage.js"></script>`)
  return name === 'origin' ? page(DRIVER_TAG) : undefined
}

const builtScripts = new Map<string, Buffer>([['connect.js', Buffer.alloc(0)]])

export function internalScript(name: string): Buffer | undefined {
  if (['driver.js', 'storage.js', 'viewer.js'].includes(name) && !builtScripts.has(name))
    builtScripts.set(name, Buffer.from(readBuilt(name)))
  return builtScripts.get(name)
}
