import type { PausedRequest, PausedResponse } from '../../browser'
import { headerText } from '../../../shared/protocol/http'
import type { HttpResponse } from '../../../shared/protocol/http'
import type { Settings } from '../../../shared/protocol/settings'
import { log } from '../../system/log'
import { frameableHeaders, hideFrame, removeIntegrity } from './framing'

type Destination = Pick<PausedRequest, 'resourceType' | 'frameLevel'>

/** Scripts that were found to need no change, by URL and version, so that their bodies are read only once a run. */
const cleanScripts = new Set<string>()

function rewrittenAs(
  { resourceType, frameLevel }: Destination,
  { headers }: Pick<HttpResponse, 'headers'>,
  settings: Settings,
): 'document' | 'script' | undefined {
  // A frame inside the app is meant to know that it is one.
  if (!(settings.modifyObstructiveCode || settings.removeSRIAttributes) || frameLevel !== 'child') return undefined
  if (resourceType === 'script') return 'script'
  return resourceType === 'document' && headerText(headers, 'content-type').includes('html') ? 'document' : undefined
}

/** A response as the app's frame can take it. The same object when it needs no change. */
export function fitForFrame(response: HttpResponse, destination: Destination, settings: Settings): HttpResponse {
  const kind = rewrittenAs(destination, response, settings)
  const hidden = kind && settings.modifyObstructiveCode ? hideFrame(response.body, kind) : response.body
  const body = kind === 'document' && settings.removeSRIAttributes ? removeIntegrity(hidden) : hidden
  const isDocument = destination.resourceType === 'document'
  const headers = isDocument ? frameableHeaders(response.headers, settings.experimentalCspAllowList) : response.headers
  return body === response.body && headers === response.headers ? response : { ...response, body, headers }
}

export async function readWhole(paused: PausedResponse): Promise<HttpResponse> {
  const { status, statusText, headers } = paused
  const isEndless = /event-stream|x-mixed-replace/.test(headerText(headers, 'content-type'))
  return { status, statusText, headers, body: isEndless ? '' : await paused.body() }
}

/** Lets a server's response through, changed only if the frame needs it to be. */
export async function passOn(paused: PausedResponse, settings: Settings): Promise<void> {
  const { url, headers, resourceType } = paused
  const version = headers.etag ?? headers['last-modified']
  const key = resourceType === 'script' && version && [url, version, headers['content-length']].join(' ')
  const mayChange =
    rewrittenAs(paused, paused, settings) ||
    (resourceType === 'document' && frameableHeaders(headers, false) !== headers)
  if (!mayChange || (key && cleanScripts.has(key))) return paused.proceed()
  const response = await readWhole(paused)
  const fitted = fitForFrame(response, paused, settings)
  if (fitted !== response) {
    log.network('%s: its response was changed so that it works in a frame', url)
    return paused.fulfill(fitted)
  }
  if (key) cleanScripts.add(key)
  return paused.proceed()
}
