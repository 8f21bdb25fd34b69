import { describeBody, describeFetch, describeResponse, describeXhr } from './request-details'
import { wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

export type RequestEnd = { status: number } | { error: string }

export interface RequestWatch {
  end(end: RequestEnd): void
  /** Given when headers and bodies are wanted. */
  describe?(details: object): void
}

/** Told when a request starts. */
export type RequestListener = (request: {
  method: string
  url: string
  api: 'fetch' | 'xhr'
  keepalive?: boolean
}) => RequestWatch

function absolute(window: AppWindow, url: unknown): string {
  const base = window.document.baseURI
  return URL.canParse(String(url), base) ? new URL(String(url), base).href : String(url)
}

function observeFetch(window: AppWindow, onRequest: RequestListener): void {
  const { then, finally: whenSettled } = window.Promise.prototype
  wrapMethod(window, 'fetch', (call, [input, init]) => {
    const request = (typeof input === 'object' && input && 'url' in input ? input : { url: input }) as Request
    const method = String((init as RequestInit | undefined)?.method ?? request.method ?? 'GET').toUpperCase()
    const keepalive = (init as RequestInit | undefined)?.keepalive ?? request.keepalive
    const { end, describe } = onRequest({ method, url: absolute(window, request.url), api: 'fetch', keepalive })
    describe?.(describeFetch(request, init as RequestInit | undefined))
    const response = call() as Promise<Response>
    // eslint-disable-next-line @typescript-eslint/no-floating-promises -- The third argument handles the rejection.
    then.call(
      response,
      (answer: Response) => {
        if (describe) describeResponse(answer, describe)
        end({ status: answer.status })
      },
      (error: Error) => end({ error: String(error?.message ?? error) }),
    )
    // Listening has marked that promise as handled. The app gets another, whose rejection can still go unhandled.
    return whenSettled.call(response, undefined)
  })
}

function observeXhr(window: AppWindow, onRequest: RequestListener): void {
  const { addEventListener } = window.EventTarget.prototype
  const opened = new WeakMap<XMLHttpRequest, { method: string; url: string; headers: Record<string, string> }>()
  wrapMethod(window.XMLHttpRequest.prototype, 'open', (call, [method, url], xhr: XMLHttpRequest) => {
    const result = call()
    opened.set(xhr, { method: String(method).toUpperCase(), url: absolute(window, url), headers: {} })
    return result
  })
  wrapMethod(window.XMLHttpRequest.prototype, 'setRequestHeader', (call, [name, value], xhr: XMLHttpRequest) => {
    const result = call()
    const headers = opened.get(xhr)?.headers
    if (headers) headers[String(name).toLowerCase()] = String(value)
    return result
  })
  wrapMethod(window.XMLHttpRequest.prototype, 'send', (call, [body], xhr: XMLHttpRequest) => {
    const request = opened.get(xhr)
    if (!request || xhr.readyState !== XMLHttpRequest.OPENED) return call()
    const { end, describe } = onRequest({ method: request.method, url: request.url, api: 'xhr' })
    describe?.({ 'Request headers': request.headers, 'Request body': describeBody(body) })
    const report = (): void => {
      describe?.(describeXhr(xhr))
      end(xhr.status ? { status: xhr.status } : { error: 'no response' })
    }
    addEventListener.call(xhr, 'loadend', report, { once: true })
    return call()
  })
}

export function observeRequests(window: AppWindow, onRequest: RequestListener): void {
  observeFetch(window, onRequest)
  observeXhr(window, onRequest)
}
