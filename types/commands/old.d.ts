declare namespace Cypress {
  /** A request that `cy.route()` has matched. */
  interface WaitXHR {
    id: string
    method: string
    url: string
    status: number
    statusMessage: string
    duration: number
    request: { headers: ObjectLike; body: any }
    requestHeaders: ObjectLike
    requestBody: any
    response: { headers: ObjectLike; body: any }
    responseHeaders: ObjectLike
    responseBody: any
    xhr: XMLHttpRequest
  }

  interface RouteOptions {
    method: string
    url: string | RegExp
    /** A body, `'fixture:name'`, `'@alias'`, or a function that gives one. With none, the request is only watched. */
    response: any
    status: number
    delay: number
    headers: object | null
    onRequest(xhr: WaitXHR): void
    onResponse(xhr: WaitXHR): void
    onAbort(xhr: WaitXHR): void
  }

  interface ServerOptions extends Omit<RouteOptions, 'url'> {
    enable: boolean
    force404: boolean
    urlMatchingOptions: object
    ignore(xhr: WaitXHR): unknown
    whitelist(xhr: WaitXHR): unknown
    onAnyRequest(route: RouteOptions | undefined, xhr: WaitXHR): void
    onAnyResponse(route: RouteOptions | undefined, xhr: WaitXHR): void
    onAnyAbort(route: RouteOptions | undefined, xhr: WaitXHR): void
  }

  interface CookieDefaults {
    preserve: string | string[] | RegExp | ((cookie: Cookie) => boolean) | null
  }
}

declare namespace Leyland {
  interface OldCommands {
    /** @deprecated `cy.intercept()` needs no server. */
    server(options?: Partial<Cypress.ServerOptions>): Cypress.Chainable<Cypress.ServerOptions>
    /** @deprecated Use `cy.intercept()`, which also sees `fetch`. */
    route(url: string | RegExp, response?: unknown): Cypress.Chainable<null>
    route(method: string, url: string | RegExp, response?: unknown): Cypress.Chainable<null>
    route(options: Partial<Cypress.RouteOptions> | (() => Partial<Cypress.RouteOptions>)): Cypress.Chainable<null>
  }
}
