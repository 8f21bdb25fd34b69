declare namespace Cypress {
  interface Chainable<Subject = any> {
    /** Loads a page and waits for its `load` event. A relative URL is added to `baseUrl`. */
    visit(url: string, options?: Partial<VisitOptions>): Chainable<AUTWindow>
    visit(options: Partial<VisitOptions> & { url: string }): Chainable<AUTWindow>
    /** Loads the page again. */
    reload(options?: Leyland.BasicOptions): Chainable<AUTWindow>
    reload(skipCache: boolean, options?: Leyland.BasicOptions): Chainable<AUTWindow>
    /** Moves through the history, by direction or by a number of pages. */
    go(direction: HistoryDirection | number, options?: Leyland.BasicOptions): Chainable<AUTWindow>

    /** Runs commands at another origin. The callback travels as text, so pass it data through `args`. */
    origin<Result = any>(origin: string, fn: () => unknown): Chainable<Result>
    origin<Args, Result = any>(origin: string, options: { args: Args }, fn: (args: Args) => unknown): Chainable<Result>

    /** Yields the app's `window`. */
    window(options?: Leyland.BasicOptions): Chainable<AUTWindow>
    /** Yields the app's `document`. */
    document(options?: Leyland.BasicOptions): Chainable<Document>
    /** Yields the page's title. */
    title(options?: Leyland.BasicOptions): Chainable<string>
    /** Yields the page's URL. */
    url(options?: Partial<UrlOptions>): Chainable<string>
    /** Yields the URL's fragment with its `#`, or an empty string. */
    hash(options?: Leyland.BasicOptions): Chainable<string>
    /** Yields the parts of the URL, or one of them. */
    location(options?: Leyland.BasicOptions): Chainable<Location>
    location<Part extends keyof Location>(part: Part, options?: Leyland.BasicOptions): Chainable<Location[Part]>

    /** Sets the size of the app's viewport. */
    viewport(preset: ViewportPreset, orientation?: ViewportOrientation, options?: Partial<Loggable>): Chainable<null>
    viewport(width: number, height: number, options?: Partial<Loggable>): Chainable<null>

    /** Saves a picture of the page, or of the subject. */
    screenshot<Yield = Subject>(options?: Partial<ScreenshotOptions & Loggable & Timeoutable>): Chainable<Yield>
    screenshot<Yield = Subject>(
      name: string | undefined,
      options?: Partial<ScreenshotOptions & Loggable & Timeoutable>,
    ): Chainable<Yield>
  }

  /** Merge into it to describe what your app puts on its `window`. */
  interface ApplicationWindow {}

  /** The `window` of the app under test. */
  type AUTWindow = Window & typeof globalThis & ApplicationWindow

  type HistoryDirection = 'back' | 'forward'

  interface VisitOptions extends Loggable, Timeoutable, Failable {
    url: string
    method: 'GET' | 'POST'
    /** For `POST`. An object is sent as a form. */
    body: RequestBody
    /** Sent with the page's own request only. */
    headers: Record<string, string>
    /** Added to the URL's query. */
    qs: object
    auth: Auth
    /** Runs before any script of the page. */
    onBeforeLoad(win: AUTWindow): void
    /** Runs after the page's `load` event. */
    onLoad(win: AUTWindow): void
  }

  interface Auth {
    username: string
    password: string
  }

  interface UrlOptions extends Loggable, Timeoutable {
    /** Whether to undo percent-encoding. */
    decode: boolean
  }

  type ViewportOrientation = 'portrait' | 'landscape'
  type ViewportPreset =
    | `ipad-${'2' | 'mini'}`
    | `iphone-${'3' | '4' | '5' | '6' | '6+' | '7' | '8' | 'x' | 'xr' | 'se2'}`
    | `macbook-${'11' | '13' | '15' | '16'}`
    | `samsung-${'note9' | 's10'}`

  interface Viewport {
    viewportWidth: number
    viewportHeight: number
  }

  interface ScreenshotOptions {
    /** Selectors of elements to cover. */
    blackout: string[]
    /** Ignored for a picture of an element. */
    capture: 'fullPage' | 'viewport' | 'runner'
    /** The part to keep, in pixels. */
    clip: Dimensions
    /** Whether to hold timers and CSS animations still meanwhile. */
    disableTimersAndAnimations: boolean
    /** Pixels around an element, in the order of CSS's `padding`. */
    padding: Padding
    /** Whether to shrink the app to fit the browser's window. */
    scale: boolean
    /** Whether to replace a file of the same name, rather than number the new one. */
    overwrite: boolean
    onBeforeScreenshot($target: JQuery): void
    onAfterScreenshot($target: JQuery, details: ScreenshotDetails): void
  }

  interface ScreenshotDefaultsOptions extends ScreenshotOptions {
    screenshotOnRunFailure: boolean
  }

  type Padding = number | [number] | [number, number] | [number, number, number] | [number, number, number, number]

  interface Dimensions {
    x: number
    y: number
    width: number
    height: number
  }
}
