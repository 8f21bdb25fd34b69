import type { PausedRequest, PausedResponse } from '../../browser'
import { headerText } from '../../../shared/protocol/http'
import type { Base64, HttpHeaders, HttpResponse } from '../../../shared/protocol/http'
import type { Settings } from '../../../shared/protocol/settings'
import { log } from '../../system/log'
import { respondWith } from './file-origin'
import { frameableHeaders, hideFrame, removeIntegrity } from './framing'
import type { ResponseHead } from './inflow'
import { isPinned, notePins } from './integrity'
import { isEventStream, LONGEST_PIPED } from './reply'
import { isSameSite } from './sites'

type Destination = Pick<PausedRequest, 'resourceType' | 'frameLevel'>

/** Scripts that were found to need no change, by URL and version, so that their bodies are read only once a run. */
const cleanScripts = new Set<string>()

const isHtml = ({ headers }: ResponseHead): boolean => /html/i.test(headerText(headers, 'content-type'))

/** What the browser saves instead of showing, whatever its headers say about frames. */
function isDownload({ headers }: ResponseHead): boolean {
  return (
    /^\s*attachment/i.test(headerText(headers, 'content-disposition')) ||
    /^text\/csv|^application\/(?![^;]*(json|script|pdf|\bxml))/i.test(headerText(headers, 'content-type'))
  )
}

/** Changes responses so that the app works in a frame. */
export class FrameFitter {
  /** The page that the app's frame shows. */
  appUrl: string | undefined
  /** Documents that the browser is about to ask for again, so that Node can stream them. */
  readonly askedAgain = new Set<string>()

  constructor(private readonly settings: Settings) {}

  /** A service worker may keep any page that it fetches, and give it to the app's frame later. */
  #isPage(response: ResponseHead, { resourceType, frameLevel }: Destination): boolean {
    return (
      (resourceType === 'document' || (frameLevel === 'service-worker' && isHtml(response))) && !isDownload(response)
    )
  }

  rewrittenAs(response: ResponseHead, url: string, destination: Destination): 'document' | 'script' | undefined {
    const { modifyObstructiveCode, removeSRIAttributes, experimentalModifyObstructiveThirdPartyCode } = this.settings
    const { resourceType, frameLevel } = destination
    // A frame inside the app is meant to know that it is one.
    if (frameLevel !== 'child' && frameLevel !== 'service-worker') return undefined
    if (this.#isPage(response, destination))
      return (modifyObstructiveCode || removeSRIAttributes) && isHtml(response) ? 'document' : undefined
    if (resourceType !== 'script' || frameLevel !== 'child' || !modifyObstructiveCode) return undefined
    return experimentalModifyObstructiveThirdPartyCode || isSameSite(url, this.appUrl ?? url) ? 'script' : undefined
  }

  /** The same object when they need no change. */
  fitHeaders(response: ResponseHead, destination: Destination): HttpHeaders {
    const { headers } = response
    return this.#isPage(response, destination)
      ? frameableHeaders(headers, this.settings.experimentalCspAllowList)
      : headers
  }

  #fitBody(body: Base64, kind: 'document' | 'script'): Base64 {
    const { modifyObstructiveCode, removeSRIAttributes, experimentalModifyObstructiveThirdPartyCode } = this.settings
    const dropsHashes = kind === 'document' && (removeSRIAttributes || experimentalModifyObstructiveThirdPartyCode)
    const kept = dropsHashes ? removeIntegrity(body) : body
    notePins(kept)
    const hidden = modifyObstructiveCode ? hideFrame(kept, kind, experimentalModifyObstructiveThirdPartyCode) : kept
    // The browser would refuse a changed script that a page has named by its hash.
    return kind === 'script' && hidden !== body && isPinned(body) ? body : hidden
  }

  /** A response as the app's frame can take it. The same object when it needs no change. */
  fit(response: HttpResponse, url: string, destination: Destination): HttpResponse {
    const isShort = Buffer.byteLength(response.body, 'base64') <= LONGEST_PIPED
    const kind = isShort && this.rewrittenAs(response, url, destination)
    const body = kind ? this.#fitBody(response.body, kind) : response.body
    const headers = this.fitHeaders(response, destination)
    return body === response.body && headers === response.headers ? response : { ...response, body, headers }
  }

  /** The browser can change a response's headers only together with its whole body. */
  #passOnUnread(paused: PausedResponse): Promise<void> {
    const { url, method, headers } = paused
    if (method !== 'GET' || paused.resourceType !== 'document' || this.fitHeaders(paused, paused) === headers)
      return paused.proceed()
    this.askedAgain.add(url)
    return paused.fulfill(respondWith(307, { location: url }))
  }

  /** Lets a response that the browser has fetched through, changed only if the frame needs it to be. */
  async passOn(paused: PausedResponse): Promise<void> {
    const { url, status, statusText, headers, resourceType } = paused
    const version = headers.etag ?? headers['last-modified']
    const key = resourceType === 'script' && version && [url, version, headers['content-length']].join(' ')
    const mayChange = this.rewrittenAs(paused, url, paused) || this.fitHeaders(paused, paused) !== headers
    if (!mayChange || (key && cleanScripts.has(key))) return paused.proceed()
    if (isEventStream(paused) || Number(headers['content-length']) > LONGEST_PIPED) return this.#passOnUnread(paused)
    const body = await paused.body().catch((error: Error) => {
      if (!/too large/.test(error.message)) throw error
    })
    if (body === undefined || Buffer.byteLength(body, 'base64') > LONGEST_PIPED) return this.#passOnUnread(paused)
    const response = { status, statusText, headers, body }
    const fitted = this.fit(response, url, paused)
    if (fitted !== response) {
      log.network('%s: its response was changed so that it works in a frame', url)
      return paused.fulfill(fitted)
    }
    if (key) cleanScripts.add(key)
    return paused.proceed()
  }
}
