declare namespace CypressCommandLine {
  /** What the package exports. */
  interface ModuleApi {
    /** Returns its argument; it is there to give a configuration file its types. */
    defineConfig<ComponentDevServerOpts = any>(
      config: Cypress.ConfigOptions<ComponentDevServerOpts>,
    ): Cypress.ConfigOptions<ComponentDevServerOpts>
    /** Returns its argument; it is there to give a framework's definition its types. */
    defineComponentFramework(
      definition: Cypress.ThirdPartyComponentFrameworkDefinition,
    ): Cypress.ThirdPartyComponentFrameworkDefinition
    /** Runs specs. Failing tests don't reject the promise. */
    run(options?: Partial<CypressRunOptions>): Promise<CypressRunResult | CypressFailedRunResult>
    /** Opens the viewer, and resolves when it is closed. */
    open(options?: Partial<CypressCommonOptions>): Promise<void>
    /** In a task or a handler of a spec's event: the worker that runs the spec, from 0. */
    workerIndex(): number
    cli: CypressCliParser
  }

  interface CypressCliParser {
    /** Turns a command line, such as `['run', '--browser', 'chrome']`, into options for `run`. */
    parseRunArguments(args: readonly string[]): Promise<Partial<CypressRunOptions>>
  }

  interface CypressCommonOptions {
    /** The project's folder. */
    project: string
    configFile: string
    config: Cypress.ConfigOptions & Cypress.CoreConfigOptions
    env: object
    expose: object
    testingType: Cypress.TestingType
    /** A name or a path. */
    browser: string
    port: number
  }

  interface CypressRunOptions extends CypressCommonOptions {
    /** Paths or globs, separated by commas. */
    spec: string
    headed: boolean
    headless: boolean
    quiet: boolean
    /** Each of several gets the same options. */
    reporter: string | string[]
    reporterOptions: any
    slowTestThreshold: number
    exit: boolean
    posixExitCodes: boolean
    workers: number | 'auto'
    /** Such as `2/3`. */
    shard: string
    /** The address of a Redis, through which machines with one `ciBuildId` share the specs. */
    queue: string
    grep: string
    bail: boolean | number
    lastFailed: boolean
    /** Runs only the specs that changes since this git ref can affect. `true` stands for uncommitted changes. */
    changed: boolean | string
    /** Records what each spec uses, for `changed`. */
    trackImpact: boolean
    /** Runs nothing, and gives the chosen specs as `listed`. */
    list: boolean
    /** Runs the affected specs on each save, until the process gets a signal. */
    watch: boolean
    fastForward: boolean | 'waits'
    forbidOnly: boolean
    failOnFlaky: boolean
    /** Another way to say `testingType: 'component'`. */
    component: boolean
    repeat: number
    trace: Cypress.ResolvedConfigOptions['trace']
    updateSnapshots: boolean
    runnerUi: boolean
    // The rest are for Cypress Cloud, and get a warning.
    record: boolean
    key: string
    parallel: boolean
    group: string
    tag: string
    ciBuildId: string
    autoCancelAfterFailures: number | false
  }

  interface CypressRunResult {
    runs: RunResult[]
    totalSuites: number
    totalTests: number
    totalPassed: number
    totalFailed: number
    totalPending: number
    totalSkipped: number
    totalDuration: number
    startedTestsAt: string
    endedTestsAt: string
    browserName: string
    browserPath: string
    browserVersion: string
    osName: string
    osVersion: string
    cypressVersion: string
    config: Cypress.Config
    runUrl?: string
    /** With `list`: each chosen spec's path from the project, and with `changed` why it was chosen. */
    listed?: { spec: string; reason?: string }[]
  }

  /** The result when no test could start. */
  interface CypressFailedRunResult {
    status: 'failed'
    failures: number
    message: string
  }

  /** The result of one spec. */
  interface RunResult {
    spec: SpecResult
    stats: RunStats
    tests: TestResult[]
    /** Why the spec could not run. */
    error: string | null
    screenshots: ScreenshotInformation[]
    video: string | null
    reporter: string
    reporterStats: Cypress.ObjectLike
  }

  interface SpecResult {
    name: string
    relative: string
    absolute: string
    fileName: string
    fileExtension: string
  }

  interface RunStats {
    suites: number
    tests: number
    passes: number
    failures: number
    pending: number
    skipped: number
    startedAt: string
    endedAt: string
    duration: number
  }

  interface TestResult {
    /** The titles of its suites, then its own. */
    title: string[]
    state: string
    duration: number
    displayError: string | null
    attempts: AttemptResult[]
  }

  interface AttemptResult {
    state: string
  }

  interface ScreenshotInformation {
    name: string
    path: string
    takenAt: string
    width: number
    height: number
  }
}
