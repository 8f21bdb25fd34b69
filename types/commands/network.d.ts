declare namespace Cypress {
  interface Chainable<Subject = any> {
    /** Sends an HTTP request from Node, with the browser's cookies. */
    request<Body = any>(url: string, body?: RequestBody): Chainable<Response<Body>>
    request<Body = any>(method: HttpMethod, url: string, body?: RequestBody): Chainable<Response<Body>>
    request<Body = any>(options: Partial<RequestOptions>): Chainable<Response<Body>>

    /** Watches the app's matching requests, and answers or changes them when given a response or a handler. */
    intercept<Sent = any, Received = any>(
      matcher: import('cypress/types/net-stubbing').RouteMatcher,
      response?: Leyland.Responder<Sent, Received>,
    ): Chainable<null>
    intercept<Sent = any, Received = any>(
      method: import('cypress/types/net-stubbing').Method,
      matcher: import('cypress/types/net-stubbing').RouteMatcher,
      response?: Leyland.Responder<Sent, Received>,
    ): Chainable<null>
    intercept<Sent = any, Received = any>(
      url: string | RegExp,
      matcher: Omit<import('cypress/types/net-stubbing').RouteMatcherOptions, 'url'>,
      response: Leyland.Responder<Sent, Received>,
    ): Chainable<null>

    /** Waits for the next request to each aliased route, and for its response. */
    wait<Sent = any, Received = any>(
      alias: string,
      options?: Partial<WaitOptions>,
    ): Chainable<Leyland.Exchange<Sent, Received>>
    wait<Sent = any, Received = any>(
      aliases: readonly string[],
      options?: Partial<WaitOptions>,
    ): Chainable<Leyland.Exchange<Sent, Received>[]>
    /** Waits for a fixed time. */
    wait(milliseconds: number, options?: Leyland.BasicOptions): Chainable<Subject>
  }

  interface WaitOptions extends Loggable, Timeoutable {
    /** Milliseconds to wait for the request. */
    requestTimeout: number
    /** Milliseconds to wait for its response. */
    responseTimeout: number
  }

  type HttpMethod = Leyland.Suggested<'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'HEAD' | 'OPTIONS'>
  type RequestBody = string | object | boolean | null

  interface Failable {
    /** Whether a status outside 2xx and 3xx fails the command. */
    failOnStatusCode: boolean
    /** Whether to try again after such a status. */
    retryOnStatusCodeFailure: boolean
    /** Whether to try again after a network error. */
    retryOnNetworkFailure: boolean
  }

  interface RequestOptions extends Loggable, Timeoutable, Failable {
    url: string
    method: HttpMethod
    /** An object is sent as JSON, unless `form` is set. */
    body: RequestBody
    headers: object
    /** Added to the URL's query. */
    qs: object
    /** `{ username, password }`, `{ user, pass }` or `{ bearer }`. */
    auth: object
    /** Whether to send the body URL-encoded. */
    form: boolean
    /** How to decode the response's body. */
    encoding: Encodings
    followRedirect: boolean
    /** Whether to accept a compressed response. */
    gzip: boolean
  }

  // Projects that merge into it call the parameter `T`, and the names have to agree.
  interface Response<T = any> {
    status: number
    statusText: string
    /** True for 2xx and 3xx. */
    isOkStatusCode: boolean
    headers: Record<string, string | string[]>
    /** Parsed when the response is JSON. */
    body: T
    /** In milliseconds. */
    duration: number
    requestHeaders: Record<string, string>
    requestBody?: any
    redirects?: string[]
    redirectedToUrl?: string
    /** One entry for each hop. */
    allRequestResponses: any[]
  }
}

declare namespace Leyland {
  type Responder<Sent, Received> = import('cypress/types/net-stubbing').RouteHandler<Sent, Received>
  type Exchange<Sent, Received> = import('cypress/types/net-stubbing').Interception<Sent, Received>
}
