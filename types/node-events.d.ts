declare namespace Cypress {
  /** The type of `setupNodeEvents`. */
  type PluginConfig = (
    on: PluginEvents,
    config: PluginConfigOptions,
  ) => Leyland.MaybePromise<Leyland.ConfigChanges | void>

  /** The `config` argument of `setupNodeEvents`. */
  interface PluginConfigOptions extends ResolvedConfigOptions, RuntimeConfigOptions {}

  /** The `on` argument of `setupNodeEvents`. Every handler of an event runs, in order. */
  interface PluginEvents {
    (event: 'before:run', handler: (details: BeforeRunDetails) => unknown): void
    (
      event: 'after:run',
      handler: (results: CypressCommandLine.CypressRunResult | CypressCommandLine.CypressFailedRunResult) => unknown,
    ): void
    (event: 'before:spec', handler: (spec: Spec) => unknown): void
    (event: 'after:spec', handler: (spec: Spec, results: CypressCommandLine.RunResult) => unknown): void
    (
      event: 'before:browser:launch',
      handler: (
        browser: Browser,
        options: BeforeBrowserLaunchOptions,
      ) => Leyland.MaybePromise<BeforeBrowserLaunchOptions | void>,
    ): void
    (
      event: 'after:screenshot',
      handler: (details: ScreenshotDetails) => Leyland.MaybePromise<AfterScreenshotReturnObject | void>,
    ): void
    /** The handler gives the path of the bundled file. */
    (event: 'file:preprocessor', handler: (file: FileObject) => Leyland.MaybePromise<string>): void
    (event: 'dev-server:start', handler: (run: DevServerConfig) => Leyland.MaybePromise<ResolvedDevServerConfig>): void
    (event: 'task', tasks: Tasks): void
  }

  /** Returns a value or `null`; `undefined` fails `cy.task`. */
  type Task = (argument: any) => any

  interface Tasks {
    [name: string]: Task
  }

  interface BeforeRunDetails {
    config: ConfigOptions & Partial<Config>
    cypressVersion: string
    system: SystemDetails
    browser?: Browser
    specs?: Spec[]
    specPattern?: string[]
    parallel?: boolean
    group?: string
    tag?: string
    runUrl?: string
    autoCancelAfterFailures?: number | false
  }

  interface SystemDetails {
    osName: string
    osVersion: string
  }

  interface BeforeBrowserLaunchOptions {
    args: string[]
    env: ObjectLike
    /** Folders of unpacked extensions. */
    extensions: string[]
    preferences: ObjectLike
  }

  type BrowserLaunchOptions = BeforeBrowserLaunchOptions

  interface ScreenshotDetails {
    path: string
    /** The name given to `cy.screenshot`. */
    name: string
    specName: string
    /** In bytes. */
    size: number
    takenAt: string
    duration: number
    dimensions: Leyland.PixelSize
    /** True when it was stitched from several pictures. */
    multipart: boolean
    pixelRatio: number
    scaled: boolean
    blackout: string[]
    testFailure: boolean
    testAttemptIndex?: number
  }

  /** What a handler changed about the file. */
  interface AfterScreenshotReturnObject {
    path?: string
    size?: number
    dimensions?: Leyland.PixelSize
  }

  /** A file to preprocess. Emit `rerun` when it changes, and listen for `close`. */
  type FileObject = Leyland.NodeEventEmitter & {
    filePath: string
    /** Where the result may be written. */
    outputPath: string
    shouldWatch: boolean
  }
}

declare namespace NodeJS {
  interface EventEmitter {}
}

declare namespace Leyland {
  type ConfigChanges = Cypress.CoreConfigOptions | Cypress.ConfigOptions | Partial<Cypress.RuntimeConfigOptions>
  type MaybePromise<Value> = Value | PromiseLike<Value>

  interface PixelSize {
    width: number
    height: number
  }

  /** Node's `EventEmitter` when Node's types are loaded; specs compile without them. */
  type NodeEventEmitter = typeof globalThis extends { process: unknown } ? NodeJS.EventEmitter : Cypress.ObjectLike
}
