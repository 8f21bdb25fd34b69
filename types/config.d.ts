declare namespace Cypress {
  /** Every setting, with its default filled in. */
  interface ResolvedConfigOptions<ComponentDevServerOpts = any>
    extends Leyland.AdjustableSettings, Leyland.Experiments {
    e2e: EndToEndConfigOptions
    component: ComponentConfigOptions<ComponentDevServerOpts>
    /** Registers Node-side event handlers, and may return a changed configuration. */
    setupNodeEvents: PluginConfig

    specPattern: string | string[]
    excludeSpecPattern: string | string[]
    /** Loaded before each spec. */
    supportFile: string | false
    /** Whether each test starts with a blank page, and without cookies or storage. */
    testIsolation: boolean
    /** The page that components are mounted into. */
    indexHtmlFile: string
    justInTimeCompile: boolean
    allowCypressEnv: boolean

    fixturesFolder: string | false
    screenshotsFolder: string | false
    downloadsFolder: string
    videosFolder: string
    /** Where `cy.visit` finds local files. */
    fileServerFolder: string
    /** Whether a run first empties the screenshots, videos and downloads folders. */
    trashAssetsBeforeRuns: boolean
    watchForFileChanges: boolean

    /** A Mocha reporter's name or path. */
    reporter: string
    reporterOptions: ObjectLike
    video: boolean
    /** A constant rate factor from 1 to 51; `false` doesn't compress. */
    videoCompression: number | boolean

    /** The browser to use without `--browser`. */
    defaultBrowser: string
    /** With `false`, the browser drops its same-origin policy. */
    chromeWebSecurity: boolean
    userAgent: string | null
    /** Maps host names, which may hold `*`, to IP addresses. */
    hosts: Record<string, string> | null
    clientCertificates: ClientCertificate[]
    /** Certificates of servers whose responses Chromium may cache. It accepts all others too, but doesn't cache. */
    trustedCertificates: TrustedCertificate[]
    /** Whether to keep the browser and Node from using HTTP/2. */
    forceHttp1: boolean
    /** Has no effect: Leyland replaces the browser's tab every few specs. */
    manageBrowserMemory: boolean
    /** Whether to neutralise code that breaks out of frames. */
    modifyObstructiveCode: boolean
    removeSRIAttributes: boolean
    injectDocumentDomain: boolean
    port: number | null
    projectId: string | null
    resolvedNodePath: string
    resolvedNodeVersion: string
  }

  /** Facts about the run, which can be read beside the settings. */
  interface RuntimeConfigOptions {
    testingType: TestingType
    projectRoot: string
    projectName: string
    repoRoot: string | null
    configFile: string
    version: string
    platform: PlatformType
    arch: string
    browsers: Browser[]
    browser: Browser
    spec: Spec | null
    /** False in `leyland run`. */
    isInteractive: boolean
    /** True in `leyland run`. */
    isTextTerminal: boolean
    devServerPublicPathRoute: string
    cypressBinaryRoot: string
    namespace: string
    proxyUrl: string
  }

  /** What `Cypress.config()` returns. */
  type Config = ResolvedConfigOptions & RuntimeConfigOptions

  /** The settings that may stand at the top level or under a testing type. */
  type CoreConfigOptions = Partial<Omit<ResolvedConfigOptions, TestingType>>

  interface EndToEndConfigOptions extends Omit<CoreConfigOptions, 'indexHtmlFile'> {}

  interface ComponentConfigOptions<ComponentDevServerOpts = any> extends Omit<CoreConfigOptions, 'baseUrl'> {
    devServer: DevServerFn<ComponentDevServerOpts> | DevServerConfigOptions
    /** The second argument of a `devServer` function. */
    devServerConfig?: ComponentDevServerOpts
    devServerPublicPathRoute?: string
  }

  interface UserConfigOptions<ComponentDevServerOpts = any> extends Omit<
    ResolvedConfigOptions<ComponentDevServerOpts>,
    'baseUrl' | 'excludeSpecPattern' | 'indexHtmlFile' | 'specPattern' | 'supportFile'
  > {
    /** Has no effect; older projects set it. */
    videoUploadOnPasses?: boolean
  }

  /** What a configuration file exports. */
  type ConfigOptions<ComponentDevServerOpts = any> = Partial<UserConfigOptions<ComponentDevServerOpts>>

  /** The second argument of `it`. */
  interface TestConfigOverrides extends Partial<Leyland.AdjustableSettings> {
    /** Skips the test in other browsers. */
    browser?: IsBrowserMatcher
  }

  /** The second argument of `describe`. */
  interface SuiteConfigOverrides extends TestConfigOverrides {
    testIsolation?: boolean
  }

  type Nullable<Value> = Value | null

  interface RetryStrategy {
    experimentalStrategy?: 'detect-flake-and-pass-on-threshold' | 'detect-flake-but-always-fail'
    experimentalOptions?: { maxRetries: number; passesRequired?: number; stopIfAnyPassed?: boolean }
    runMode?: boolean
    openMode?: boolean
  }

  type experimentalCspAllowedDirectives =
    `${'default' | 'child' | 'frame' | 'script'}-src` | 'script-src-elem' | 'form-action'

  /** A PEM file's path from the project's root, its text, or the SHA-256 hash of its public key in Base64. */
  type TrustedCertificate = { filePath: string } | { pem: string } | { spki: string }

  interface ClientCertificate {
    /** The URLs to present it to; may hold `*`. */
    url: string
    /** Paths of certificate authorities. */
    ca?: string[]
    certs: (PEMCert | PFXCert)[]
  }

  /** Each field is a path. */
  interface PEMCert {
    cert: string
    key: string
    passphrase?: string
  }

  /** Each field is a path. */
  interface PFXCert {
    pfx: string
    passphrase?: string
  }
}

declare namespace Leyland {
  /** The settings that a suite or a test may change. Times are in milliseconds. */
  interface AdjustableSettings {
    /** What relative URLs of `cy.visit` and `cy.request` are added to. */
    baseUrl: string | null
    /** Values for `cy.env` and `Cypress.env`. */
    env: Cypress.ObjectLike
    /** Public values for `Cypress.expose`. */
    expose: Cypress.ObjectLike
    /** How many more attempts a failing test gets. */
    retries: Cypress.Nullable<number | RetryCounts | Cypress.RetryStrategy>

    /** The time limit of most commands. */
    defaultCommandTimeout: number
    execTimeout: number
    taskTimeout: number
    pageLoadTimeout: number
    /** How long `cy.wait` waits for a request. */
    requestTimeout: number
    /** How long `cy.wait` and `cy.request` wait for a response. */
    responseTimeout: number
    /** The time limit of one attempt of a test. */
    testTimeout: number | null
    /** `false` records no app events. A list adds trees of components or elements to the stores. */
    observe: boolean | Leyland.EventSource[]
    /** The address of a Node app that uses kuker-emitters, such as `http://localhost:8228`. */
    kukerServer: string | null
    /** The loopback port on which to hear `leyland/emitter` in the app's Node processes. */
    emitterPort: number | null
    /** How many specs run at a time. */
    workers: number | 'auto'
    /** Starts the app for an end-to-end run, waits until `url` or `baseUrl` answers, and stops it afterwards. */
    webServer: {
      command: string
      url?: string
      timeout?: number
      /** Uses a server that is running already. The default is true, unless `CI` is set. */
      reuseExistingServer?: boolean
      cwd?: string
      env?: Record<string, string>
    } | null
    /** The time limit of a whole spec. */
    specTimeout: number | null
    /** How long the page may be busy without a break. */
    freezeTimeout: number
    /** Where a shard leaves its results for `leyland merge`. */
    partsFolder: string
    /** The durations by which shards are balanced. */
    timingsFile: string
    /** Where `--track-impact` records what each spec uses. */
    impactFile: string
    /** Globs of files that `--changed` ignores unless a spec uses them, such as docs. `env:NAME` ignores a value of `env`. */
    impactIgnore: string | string[]
    /** Globs of files for whose every change `--changed` runs all specs. */
    impactRunAll: string | string[]
    /** Which attempts are saved with their DOM snapshots. */
    trace: 'off' | 'on' | 'retain-on-failure' | 'on-retry'
    tracesFolder: string
    /** A list names keys to mask in all that is saved, besides the usual ones such as `password`. `false` masks nothing. */
    mask: boolean | string[]
    /** Rewrites the snapshots of `.toMatchSnapshot()`. */
    updateSnapshots: boolean
    /** Reporters mark tests that take longer. */
    slowTestThreshold: number

    viewportWidth: number
    viewportHeight: number
    /** Whether actions wait until the element stops moving. */
    waitForAnimations: boolean
    /** How many pixels of movement count as an animation. */
    animationDistanceThreshold: number
    /** Where in the viewport actions put the element; `false` doesn't scroll. */
    scrollBehavior: Cypress.scrollBehaviorOptions
    /** The time between the keys of `type`. */
    keystrokeDelay: number
    /** `cypress` gives Cypress's fixed pauses around actions, and its 10 ms between keys. */
    pace: 'fast' | 'cypress'
    /** Skips the time in which the app only waits for its timers and animations. `waits` skips `cy.wait(ms)` too. */
    fastForward: boolean | 'waits'
    /** Whether queries search inside shadow roots. */
    includeShadowDom: boolean
    /** With `null`, an element is hidden when either strategy calls it hidden. */
    visibilityStrategy: 'legacy' | 'modern' | null

    /** Globs of hosts that the app can't reach. */
    blockHosts: string | string[] | null
    /** How many redirects a visit may follow. */
    redirectionLimit: number
    screenshotOnRunFailure: boolean
    numTestsKeptInMemory: number
    experimentalFastVisibility: boolean
  }

  interface Experiments {
    /** Which directives of the app's content security policy stay in force. */
    experimentalCspAllowList: boolean | Cypress.experimentalCspAllowedDirectives[]
    experimentalInteractiveRunEvents: boolean
    experimentalMemoryManagement: boolean
    experimentalModifyObstructiveThirdPartyCode: boolean
    experimentalOriginDependencies: boolean
    experimentalRunAllSpecs: boolean
    experimentalSingleTabRunMode: boolean
    experimentalSourceRewriting: boolean
    experimentalWebKitSupport: boolean
    // Only some Cypress versions know the rest; they are here so that those projects still compile.
    experimentalFetchPolyfill: boolean
    experimentalJustInTimeCompile: boolean
    experimentalPromptCommand: boolean
    experimentalSessionAndOrigin: boolean
    experimentalSkipDomainInjection: string[] | null
    experimentalStudio: boolean
  }

  interface RetryCounts {
    runMode?: Cypress.Nullable<number>
    openMode?: Cypress.Nullable<number>
  }
}
