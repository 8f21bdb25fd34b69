export interface ScreenshotDetails {
  path: string
  name?: string
  size: number
  takenAt: string
  duration: number
  dimensions: { width: number; height: number }
  multipart: boolean
  pixelRatio: number
  specName: string
  testFailure: boolean
  testAttemptIndex: number
  scaled: boolean
  blackout: string[]
}

/** What `before:browser:launch` handlers see and may change. */
export interface LaunchOptions {
  args: string[]
  env: Record<string, string>
  extensions: string[]
  /** For Chromium, under `default` and `localState`. */
  preferences: Record<string, unknown>
}

/** The handlers from `setupNodeEvents` that commands reach while a spec runs. */
export interface CommandHandlers {
  /**
   * Resolves to the task's value. Rejects, with a message fit to show as the test's failure, when the task is not
   * registered, throws, or gives `undefined`. The caller applies the timeout.
   */
  task(name: string, argument: unknown, workerIndex: number): Promise<unknown>
  /** Resolves to the details, with whatever `after:screenshot` handlers changed. */
  afterScreenshot(details: ScreenshotDetails): Promise<ScreenshotDetails>
}
