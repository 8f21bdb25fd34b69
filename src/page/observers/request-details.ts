import { shorten } from '../../shared/timeline/print'
import { tagOf } from '../../shared/timeline/values'

const LONGEST_BODY = 200_000
const READABLE = /json|^text\/(?!event-stream)|xml|x-www-form-urlencoded/

// Taken before an inspected app can replace them.
const { clone, text: readText } = Response.prototype

function parsed(text: string): unknown {
  try {
    return text.length > LONGEST_BODY ? shorten(text, LONGEST_BODY) : JSON.parse(text)
  } catch {
    return text
  }
}

/** A request's body as a person would read it. Streams and files are only named, since reading would use them up. */
export function describeBody(body: unknown): unknown {
  if (body === undefined || body === null || body === '') return undefined
  if (typeof body === 'string') return parsed(body)
  const kind = tagOf(body)
  if (kind !== 'FormData' && kind !== 'URLSearchParams')
    return kind === 'Object' || kind === 'Array' ? body : `[${kind}]`
  return Object.fromEntries(
    [...(body as FormData)].map(([key, value]) => [key, typeof value === 'string' ? value : '[File]']),
  )
}

export function describeFetch(request: Partial<Request>, init: RequestInit | undefined): object {
  try {
    const headers = Object.fromEntries(new Headers(init?.headers ?? request.headers))
    return { 'Request headers': headers, 'Request body': describeBody(init?.body ?? request.body) }
  } catch {
    // `fetch` is about to refuse these headers itself.
    return {}
  }
}

export function describeResponse(response: Response, describe: (details: object) => void): void {
  describe({ 'Response headers': Object.fromEntries(response.headers) })
  if (
    !READABLE.test(response.headers.get('content-type') ?? '') ||
    /ndjson|stream/.test(response.headers.get('content-type')!)
  )
    return
  const reading = readText.call(clone.call(response))
  reading.then(
    (text) => describe({ 'Response body': parsed(text) }),
    (error: Error) => describe({ 'Response body': `It could not be read: ${error.message}` }),
  )
}

export function describeXhr(xhr: XMLHttpRequest): object {
  const lines = xhr.getAllResponseHeaders().split('\r\n').filter(Boolean)
  const headers = Object.fromEntries(
    lines.map((line) => [line.slice(0, line.indexOf(':')), line.slice(line.indexOf(':') + 2)]),
  )
  return { 'Response headers': headers, 'Response body': describeBody(xhr.response) }
}
