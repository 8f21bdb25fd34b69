import type { DevServerRequest } from '../../../shared/protocol/dev-server'
import type { LaunchOptions, ScreenshotDetails } from '../../../shared/protocol/node-events'
import type { BrowserInfo, Settings, TestingType } from '../../../shared/protocol/settings'
import type { Dictionary } from '../../system/values'

export type LifecycleEvent = 'before:run' | 'after:run' | 'before:spec' | 'after:spec'

export interface LoadRequest {
  configFile: string
  /** The file that `cypress/package.json` resolves to. */
  manifestFile: string
  testingType: TestingType
  isModule: boolean
  /** Load through tsx from the start. */
  transpile: boolean
  /** The file exports `setupNodeEvents` alone, as in Cypress 9. */
  isPluginsFile?: boolean
}

export type LoadOutcome =
  | { config: Dictionary; hasSetup: boolean }
  /** `remedy` is another way of loading the file that may succeed. */
  | { failure: string; remedy?: Partial<Pick<LoadRequest, 'isModule' | 'transpile'>> }

/** What the process that runs the user's config offers. Everything crosses as JSON, and errors as their text. */
export interface ConfigProcessApi {
  load(request: LoadRequest): Promise<LoadOutcome>
  setup(settings: Settings): Promise<{ returned?: unknown; events: string[] }>
  emit(event: LifecycleEvent, args: unknown[], workerIndex?: number): Promise<void>
  ping(): void
  /** The argument is boxed so that `undefined` survives the crossing. */
  task(name: string, box: { argument?: unknown }, workerIndex: number): Promise<unknown>
  beforeBrowserLaunch(browser: BrowserInfo, options: LaunchOptions): Promise<LaunchOptions>
  afterScreenshot(details: ScreenshotDetails): Promise<ScreenshotDetails>
  /** Resolves to the path of the built file. */
  preprocess(filePath: string, outputPath: string): Promise<string>
  /** Resolves to its port. */
  startDevServer(request: DevServerRequest): Promise<number>
  buildFault(specFile: string): Promise<string | undefined>
  buildInputs(specFile: string): string[]
  rebuild(files: string[]): Promise<void>
}

/** What that process may call. */
export interface RunnerApi {
  warn(message: string): void
  /** A plugin that watches files has seen one change. */
  rerun(): void
  /** An error that nothing caught. The process ends after it. */
  crashed(description: string): void
}
