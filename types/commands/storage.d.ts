declare namespace Cypress {
  interface Chainable {
    /** Yields a cookie, or `null` when there is none. */
    getCookie(name: string, options?: CookieOptions): Chainable<Cookie | null>
    /** Yields the cookies of one domain. */
    getCookies(options?: CookieOptions): Chainable<Cookie[]>
    /** Yields the cookies of every domain. */
    getAllCookies(options?: Leyland.BasicOptions): Chainable<Cookie[]>
    /** Sets a cookie and yields it. */
    setCookie(name: string, value: string, options?: Partial<SetCookieOptions>): Chainable<Cookie>
    /** Removes a cookie. */
    clearCookie(name: string, options?: CookieOptions): Chainable<null>
    /** Removes the cookies of one domain. */
    clearCookies(options?: CookieOptions): Chainable<null>
    /** Removes the cookies of every domain. */
    clearAllCookies(options?: Leyland.BasicOptions): Chainable<null>

    /** Yields `localStorage` for every origin. */
    getAllLocalStorage(options?: Leyland.BasicOptions): Chainable<StorageByOrigin>
    /** Yields `sessionStorage` for every origin. */
    getAllSessionStorage(options?: Leyland.BasicOptions): Chainable<StorageByOrigin>
    /** Removes keys from this origin's `localStorage`: all of them, or those that match. */
    clearLocalStorage(options?: Partial<Loggable>): Chainable<Storage>
    clearLocalStorage(keys: string | RegExp | undefined, options?: Partial<Loggable>): Chainable<Storage>
    /** Empties `localStorage` for every origin. */
    clearAllLocalStorage(options?: Partial<Loggable>): Chainable<null>
    /** Empties `sessionStorage` for every origin. */
    clearAllSessionStorage(options?: Partial<Loggable>): Chainable<null>

    /** Runs `setup` the first time an id is seen. Later, restores the cookies and storage that it left. */
    session(
      id: string | object,
      setup: () => unknown,
      options?: SessionOptions,
    ): Chainable<'created' | 'restored' | 'recreated'>
  }

  type SameSiteStatus = 'no_restriction' | 'strict' | 'lax'

  interface Cookie {
    name: string
    value: string
    domain: string
    path: string
    httpOnly: boolean
    secure: boolean
    /** True when subdomains don't get it. */
    hostOnly?: boolean
    /** Seconds since 1970. */
    expiry?: number
    sameSite?: SameSiteStatus
  }

  interface CookieOptions extends Leyland.BasicOptions {
    /** The current host when absent. */
    domain?: string
  }

  interface SetCookieOptions extends Loggable, Timeoutable, Required<Omit<Cookie, 'name' | 'value'>> {}

  type Storable = any

  interface StorageByOrigin {
    [origin: string]: Leyland.StorageRecord
  }

  interface SessionOptions {
    /** Runs after the session is made or restored. If it fails after a restore, `setup` runs again. */
    validate?: () => unknown
    /** Whether other specs of the run may restore it. */
    cacheAcrossSpecs?: boolean
  }

  interface OriginStorage {
    origin: string
    value: Leyland.StorageRecord
  }

  interface SessionData {
    cookies?: Cookie[] | null
    localStorage?: OriginStorage[] | null
    sessionStorage?: OriginStorage[] | null
  }

  interface ServerSessionData extends SessionData {
    id: string
    cacheAcrossSpecs: boolean
    /** The source text of the setup function. */
    setup: string
  }

  interface Session {
    /** Forgets every saved session, those shared between specs too. */
    clearAllSavedSessions(): Promise<void>
    /** Removes the cookies and storage of every origin. */
    clearCurrentSessionData(): Promise<void>
    /** Reads the cookies and storage of every origin. */
    getCurrentSessionData(): Promise<SessionData>
    /** Reads what was saved under an id. */
    getSession(id: string): Promise<ServerSessionData>
  }
}

declare namespace Leyland {
  interface StorageRecord {
    [key: string]: Cypress.Storable
  }
}
