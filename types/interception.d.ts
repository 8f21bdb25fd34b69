// Declared by name so that the import works without a package called `cypress`.
declare module 'cypress/types/net-stubbing' {
  export type Method = Cypress.HttpMethod

  export type GlobPattern = string
  export type StringMatcher = GlobPattern | RegExp
  export type NumberMatcher = number | number[]

  export interface DictMatcher<Matcher> {
    [key: string]: Matcher
  }

  /** A request matches when it fits every field that is set. */
  export interface RouteMatcherOptionsGeneric<Text> {
    method?: Text
    url?: Text
    hostname?: Text
    port?: NumberMatcher
    https?: boolean
    /** With the query. */
    path?: Text
    /** Without the query. */
    pathname?: Text
    query?: DictMatcher<Text>
    headers?: DictMatcher<Text>
    auth?: { username: Text; password: Text }
    resourceType?: ResourceType | Text
    /** Runs before ordinary routes, in the order of definition. */
    middleware?: boolean
    /** How many requests the route takes before it stops matching. */
    times?: number
  }

  export type RouteMatcherOptions = RouteMatcherOptionsGeneric<StringMatcher>
  export type RouteMatcher = StringMatcher | RouteMatcherOptions

  export type ResourceType =
    | 'document'
    | 'fetch'
    | 'xhr'
    | 'websocket'
    | 'stylesheet'
    | 'script'
    | 'image'
    | 'font'
    | 'cspviolationreport'
    | 'ping'
    | 'manifest'
    | 'other'

  export interface GenericStaticResponse<Fixture, Body> {
    statusCode?: number
    headers?: Record<string, string | string[]>
    body?: Body
    /** A fixture to send as the body. An encoding may follow a comma, as in `'logo.png,null'`. */
    fixture?: Fixture
    /** Drops the connection. */
    forceNetworkError?: boolean
    /** Milliseconds to hold the response back. */
    delay?: number
    /** The older name of `delay`. */
    delayMs?: number
    /** The top speed of the body, in kilobits a second. */
    throttleKbps?: number
  }

  export type StaticResponse = GenericStaticResponse<string, any>

  export interface InterceptOptions {
    /** Whether the route's requests appear on the timeline. */
    log?: boolean
  }

  export type StaticResponseWithOptions = StaticResponse & InterceptOptions

  export type HttpRequestInterceptor<Sent = any, Received = any> = (
    request: CyHttpMessages.IncomingHttpRequest<Sent, Received>,
  ) => unknown

  export type HttpResponseInterceptor<Received = any> = (
    response: CyHttpMessages.IncomingHttpResponse<Received>,
  ) => unknown

  /** A handler, a response, or just a body. */
  export type RouteHandler<Sent = any, Received = any> =
    HttpRequestInterceptor<Sent, Received> | StaticResponseWithOptions | string | object

  /** One request and, once it has come, its response. */
  export interface Interception<Sent = any, Received = any> {
    id: string
    routeId: string
    browserRequestId?: string
    state: InterceptionState
    request: CyHttpMessages.IncomingRequest<Sent>
    response?: CyHttpMessages.IncomingResponse<Received>
    /** Set when the request ended without a response. */
    error?: Error
    requestWaited: boolean
    responseWaited: boolean
  }

  export type InterceptionState =
    'Received' | 'Intercepted' | 'ResponseReceived' | 'ResponseIntercepted' | 'Complete' | 'Errored'

  export type WaitOptions = Cypress.WaitOptions

  export namespace CyHttpMessages {
    interface BaseMessage<Body = any> {
      /** Parsed when the message is JSON. */
      body: Body
      headers: Record<string, string | string[]>
    }

    interface IncomingRequest<Sent = any> extends BaseMessage<Sent> {
      method: string
      url: string
      query: Record<string, string | number>
      httpVersion: string
      resourceType: ResourceType
      /** Milliseconds to wait for the server. */
      responseTimeout?: number
      /** Whether to follow redirects before the response handlers run. */
      followRedirect?: boolean
      /** Names this one request, for `cy.wait`. */
      alias?: string
    }

    interface IncomingResponse<Received = any> extends BaseMessage<Received> {
      statusCode: number
      statusMessage: string
      url?: string
      method?: string
      httpVersion?: string
      delay?: number
      throttleKbps?: number
    }

    /** What a route's handler gets. Changes to it reach the server. */
    interface IncomingHttpRequest<Sent = any, Received = any> extends IncomingRequest<Sent> {
      /** Sends the request to the server, past any remaining routes. */
      continue(onResponse?: HttpResponseInterceptor<Received>): void
      /** With a function, the same as `continue`. */
      reply(onResponse?: HttpResponseInterceptor<Received>): void
      /** Answers without asking the server. */
      reply(response: StaticResponse | string | object, headers?: Record<string, string>): void
      reply(statusCode: number, body?: string | object, headers?: Record<string, string>): void
      /** Answers with a redirect, by default a 302. */
      redirect(location: string, statusCode?: number): void
      /** Fails the request with a network error. */
      destroy(): void
      on(event: 'before:response' | 'response', listener: HttpResponseInterceptor<Received>): this
      on(event: 'after:response', listener: (response: IncomingResponse<Received>) => unknown): this
    }

    /** What a response handler gets. Changes to it reach the app. */
    interface IncomingHttpResponse<Received = any> extends IncomingResponse<Received> {
      /** Sends the response, with these changes, past any remaining handlers. */
      send(response?: StaticResponse | string | object, headers?: Record<string, string>): void
      send(statusCode: number, body?: string | number | object, headers?: Record<string, string>): void
      setDelay(milliseconds: number): this
      setThrottle(kilobitsPerSecond: number): this
    }
  }
}
