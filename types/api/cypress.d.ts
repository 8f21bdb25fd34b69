declare namespace Cypress {
  /** The type of the `Cypress` global. */
  interface Cypress {
    /** The Cypress version whose behaviour applies. */
    version: string
    platform: PlatformType
    arch: string
    testingType: TestingType
    browser: Browser
    spec: Spec
    currentTest: { title: string; titlePath: string[] }
    /** 0 during a test's first attempt. */
    currentRetry: number
    /** The worker that runs this spec, from 0. */
    workerIndex: number

    /** Reads the configuration, or changes it for the rest of the spec. */
    config(): Config
    config<Key extends keyof Config>(key: Key): Config[Key]
    config<Key extends keyof SuiteConfigOverrides>(key: Key, value: SuiteConfigOverrides[Key]): void
    config(changes: SuiteConfigOverrides): void
    /** Reads the `env` setting, or changes it for the rest of the spec. */
    env(): ObjectLike
    env(key: string): any
    env(key: string, value: any): void
    env(values: ObjectLike): void

    /** Reads the `expose` setting, or changes it for the rest of the spec. */
    expose(): ObjectLike
    expose(key: string): any
    expose(key: string, value: any): void
    expose(values: ObjectLike): void

    /** Tests the browser by name or by properties. `'!name'` negates, and any item of a list may match. */
    isBrowser(matcher: IsBrowserMatcher): boolean
    /** Tells whether a value is `cy` or a chain. */
    isCy<Subject = any>(value: Chainable<Subject>): value is Chainable<Subject>
    isCy(value: unknown): value is Chainable
    /** Adds an entry to the timeline. */
    log(options: Partial<LogConfig>): Log
    /** Loads a module inside a `cy.origin` callback. */
    require<Module = any>(id: string): Module
    /** Skips the rest of the spec. */
    stop(): void
    /** Sends a message to the browser: `'remote:debugger:protocol'` takes `{ command, params, sessionId }`. */
    automation(event: string, data?: ObjectLike): Bluebird.Promise<any>
    /** For plugins: sends a message to the Node side. */
    backend(event: string, ...args: any[]): Promise<any>
    /** For plugins: raises one of the runner's own events. */
    action(event: string, ...args: any[]): any

    /** Listens for an event until the spec ends. */
    on: Actions<this>
    once: Actions<this>
    off: Actions<this>
    removeListener: Actions<this>

    cy: typeof cy
    Commands: Commands
    dom: Leyland.Dom
    ensure: Ensure
    session: Session
    Cookies: {
      /** Reports each change of a cookie on the console. */
      debug(enabled: boolean, options?: Partial<DebugOptions>): void
      /** @deprecated Use `cy.session()`. Keeps these cookies when the next test begins. */
      preserveOnce(...names: string[]): void
      /** @deprecated Use `cy.session()`. */
      defaults(options: Partial<CookieDefaults>): CookieDefaults
    }
    /** @deprecated Use `cy.intercept()`. */
    Server: { defaults(options: Partial<ServerOptions>): ServerOptions }
    Keyboard: {
      Keys: Leyland.NamedKeys
      defaults(options: Partial<KeyboardDefaultsOptions>): void
    }
    Screenshot: { defaults(options: Partial<ScreenshotDefaultsOptions>): void }
    ElementSelector: { defaults(options: Partial<ElementSelectorDefaultsOptions>): void }
    /** The older name of `ElementSelector`. */
    SelectorPlayground: {
      defaults(options: Partial<SelectorPlaygroundDefaultsOptions>): void
      getSelector($element: JQuery): string
    }
  }

  interface DebugOptions {
    /** Whether to print the whole cookie. */
    verbose: boolean
  }

  interface KeyboardDefaultsOptions {
    /** Milliseconds between the keys of `type`. */
    keystrokeDelay: number
  }

  type TestingType = 'e2e' | 'component'
  type PlatformType = 'darwin' | 'linux' | 'win32'

  interface Spec {
    /** The file's name, such as `login.cy.ts`. */
    name: string
    /** The path from the project's root. */
    relative: string
    absolute: string
    specType?: CypressSpecType
    specFilter?: string
    baseName?: string
    /** The name without its extensions. */
    fileName?: string
    fileExtension?: string
    specFileExtension?: string
    relativeToCommonRoot?: string
  }

  type CypressSpecType = 'integration' | 'component'

  type BrowserName = Leyland.Suggested<'chrome' | 'chromium' | 'edge' | 'electron' | 'firefox'>
  type BrowserChannel = Leyland.Suggested<'stable' | 'beta' | 'dev' | 'canary' | 'nightly'>
  type BrowserFamily = 'chromium' | 'firefox' | 'webkit'
  type IsBrowserMatcher = BrowserName | Leyland.BrowserFilter | (BrowserName | Leyland.BrowserFilter)[]

  interface Browser {
    name: BrowserName
    family: BrowserFamily
    channel: BrowserChannel
    displayName: string
    version: string
    majorVersion: number | string
    path: string
    isHeaded: boolean
    isHeadless: boolean
    isChosen?: boolean
    info?: string
  }
}

declare namespace Leyland {
  type BrowserFilter = Partial<
    Omit<Cypress.Browser, 'family'> & { family: Cypress.BrowserFamily | `!${Cypress.BrowserFamily}` }
  >
}
