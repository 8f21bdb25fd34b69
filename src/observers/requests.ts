import { wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

export type RequestEnd = { status: number } | { error: string }

/** Told when a request starts; what it returns is told when the request ends. */
export type RequestListener = (request: {
  method: string
  url: string
  api: 'fetch' | 'xhr'
}) => (end: RequestEnd) => void

function absolute(window: AppWindow, url: unknown): string {
  const base = window.document.baseURI
  return URL.canParse(String(url), base) ? new URL(String(url), base).href : String(url)
}

function observeFetch(window: AppWindow, onRequest: RequestListener): void {
  const { then, finally: whenSettled } = window.Promise.prototype
  wrapMethod(window, 'fetch', (call, [input, init]) => {
    const request = (typeof input === 'object' && input && 'url' in input ? input : { url: input }) as Request
    const method = String((init as RequestInit | undefined)?.method ?? request.method ?? 'GET').toUpperCase()
    const end = onRequest({ method, url: absolute(window, request.url), api: 'fetch' })
    const response = call() as Promise<Response>
    then.call(
      response,
      ({ status }: Response) => end({ status }),
      (error: Error) => end({ error: String(error?.message ?? error) }),
    )
    // Listening has marked that promise as handled. The app gets another, whose rejection can still go unhandled.
    return whenSettled.call(response, undefined)
  })
}

function observeXhr(window: AppWindow, onRequest: RequestListener): void {
  const { addEventListener } = window.EventTarget.prototype
  const opened = new WeakMap<XMLHttpRequest, { method: string; url: string }>()
  wrapMethod(window.XMLHttpRequest.prototype, 'open', (call, [method, url], xhr: XMLHttpRequest) => {
    const result = call()
    opened.set(xhr, { method: String(method).toUpperCase(), url: absolute(window, url) })
    return result
  })
  wrapMethod(window.XMLHttpRequest.prototype, 'send', (call, _args, xhr: XMLHttpRequest) => {
    const request = opened.get(xhr)
    if (!request || xhr.readyState !== XMLHttpRequest.OPENED) return call()
    const end = onRequest({ ...request, api: 'xhr' })
    const report = (): void => end(xhr.status ? { status: xhr.status } : { error: 'no response' })
    addEventListener.call(xhr, 'loadend', report, { once: true })
    return call()
  })
}

export function observeRequests(window: AppWindow, onRequest: RequestListener): void {
  observeFetch(window, onRequest)
  observeXhr(window, onRequest)
}
