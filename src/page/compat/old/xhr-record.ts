import { parseJsonOrKeep } from '../../features/network/bodies'

type Headers = Record<string, string>

const parsed = (body: unknown): unknown => (typeof body === 'string' ? parseJsonOrKeep(body) : (body ?? null))

let lastId = 0

/** An XMLHttpRequest as `cy.route` showed it to its callbacks and to `cy.wait`. */
export class XhrRecord {
  readonly id = `xhr${++lastId}`
  readonly request: { headers: Headers; body: unknown } = { headers: {}, body: null }
  response: { headers: Headers; body: unknown } | null = null
  requestHeaders = this.request.headers
  requestBody: unknown = null
  responseHeaders: Headers | null = null
  responseBody: unknown = null
  status: number | null = null
  statusMessage: string | null = null
  duration: number | undefined
  aborted = false
  canceled = false
  /** What `cy.wait` looks at. */
  declare state: 'Received' | 'Complete' | 'Errored'

  constructor(
    readonly xhr: XMLHttpRequest,
    readonly method: string,
    readonly url: string,
  ) {
    Object.defineProperty(this, 'state', { value: 'Received', writable: true })
    // Old Cypress left these on the app's own object, where specs and apps read them.
    Object.assign(xhr, { method, url })
  }

  setRequestHeader(name: string, value: string): void {
    this.xhr.setRequestHeader(name, value)
  }

  sent(body: unknown): void {
    this.requestBody = this.request.body = parsed(body)
  }

  received(duration: number): void {
    const { xhr } = this
    const lines = xhr.getAllResponseHeaders().split('\r\n').filter(Boolean)
    const headers = Object.fromEntries(lines.map((line) => line.split(/: (.*)/s).slice(0, 2))) as Headers
    this.response = { headers, body: parsed(xhr.response) }
    this.responseHeaders = headers
    this.responseBody = this.response.body
    this.duration = duration
    this.status = xhr.status
    this.statusMessage = `${xhr.status} (${xhr.statusText})`
    this.state = xhr.status ? 'Complete' : 'Errored'
  }
}
