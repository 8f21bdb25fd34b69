import type { Source } from './sources'
import type { TraceMode } from './trace'

export type TestingType = 'e2e' | 'component'
export type ScrollBehavior = 'top' | 'bottom' | 'center' | 'nearest' | false

export type TrustedCertificate = { filePath: string } | { pem: string } | { spki: string }

export interface ClientCertificate {
  url: string
  ca?: string[]
  certs: { cert?: string; key?: string; pfx?: string; passphrase?: string }[]
}

export interface WebServerOptions {
  command: string
  url?: string
  timeout?: number
  reuseExistingServer?: boolean
  cwd?: string
  env?: Record<string, string>
}

/**
 * The resolved configuration, flattened for one testing type, as `Cypress.config()` shows it.
 * Folders and files are absolute. Only the keys that Leyland reads are declared; others pass through untouched.
 */
export interface Settings {
  testingType: TestingType
  projectRoot: string
  projectName: string
  configFile: string
  /** The Cypress version that specs and plugins are told, as `Cypress.version`. */
  version: string
  /** True when the project names that version, so its suite has been written against Cypress. */
  namesVersion?: boolean
  /** True in `leyland open`. */
  isInteractive: boolean
  platform: string
  arch: string
  /** Each option's value, and the source that set it. */
  resolved: Record<string, { value: unknown; from: string }>
  browsers: BrowserInfo[]
  defaultBrowser: string | null
  watchForFileChanges: boolean
  experimentalInteractiveRunEvents: boolean

  baseUrl: string | null
  webServer: WebServerOptions | null
  env: Record<string, unknown>
  expose: Record<string, unknown>
  specPattern: string | string[]
  excludeSpecPattern: string | string[]
  /** In a component run, the end-to-end specs. */
  additionalIgnorePattern: string | string[]
  supportFile: string | false
  /** As it was written, so it may be relative to the project. */
  indexHtmlFile: string
  devServerPublicPathRoute: string
  fixturesFolder: string | false
  screenshotsFolder: string | false
  downloadsFolder: string
  videosFolder: string
  tracesFolder: string
  partsFolder: string
  timingsFile: string
  impactFile: string
  impactIgnore: string | string[]
  impactRunAll: string | string[]
  fileServerFolder: string
  trashAssetsBeforeRuns: boolean

  defaultCommandTimeout: number
  execTimeout: number
  taskTimeout: number
  pageLoadTimeout: number
  requestTimeout: number
  responseTimeout: number
  /** Bounds one attempt of a test. */
  testTimeout: number | null
  specTimeout: number | null
  /** How long the page's thread may be busy without a break. */
  freezeTimeout: number
  slowTestThreshold: number
  workers: number | 'auto'

  /** `passesRequired` is how many retries of a failed test must pass. It comes from an experimental strategy. */
  retries: number | { runMode?: number | null; openMode?: number | null; passesRequired?: number } | null
  testIsolation: boolean
  /** Only the site's cookies and local storage are cleared between tests, as before Cypress 12. */
  hasOldIsolation?: boolean
  viewportWidth: number
  viewportHeight: number
  animationDistanceThreshold: number
  waitForAnimations: boolean
  scrollBehavior: ScrollBehavior
  includeShadowDom: boolean
  keystrokeDelay: number | null
  pace: 'fast' | 'cypress'
  fastForward: boolean | 'waits'
  /** No option: true when nothing is known to need the app's pixels. */
  skipsPainting?: boolean
  /** With null, an element is hidden when either strategy calls it hidden. */
  visibilityStrategy: 'legacy' | 'modern' | null
  experimentalFastVisibility: boolean

  chromeWebSecurity: boolean
  modifyObstructiveCode: boolean
  removeSRIAttributes: boolean
  injectDocumentDomain: boolean
  allowCypressEnv: boolean
  /** How often the app may load one URL by itself in a test. */
  redirectionLimit: number
  experimentalCspAllowList: boolean | string[]
  blockHosts: string | string[] | null
  hosts: Record<string, string> | null
  userAgent: string | null
  clientCertificates: ClientCertificate[]
  trustedCertificates: TrustedCertificate[]
  forceHttp1: boolean
  experimentalModifyObstructiveThirdPartyCode: boolean
  port: number | null
  /** Leyland has no proxy, but plugins read this. */
  proxyUrl?: string

  observe: boolean | Source[]
  kukerServer: string | null
  emitterPort: number | null
  updateSnapshots: boolean
  trace: TraceMode
  /** A list names more keys to mask in traces and reports. */
  mask: boolean | string[]

  screenshotOnRunFailure: boolean
  video: boolean
  videoCompression: number | boolean
  reporter: string
  reporterOptions: Record<string, unknown> | null
}

/** A spec, as `Cypress.spec` and the node events show it. */
export interface SpecFile {
  name: string
  relative: string
  absolute: string
  baseName: string
  fileName: string
  fileExtension: string
  specFileExtension: string
  relativeToCommonRoot: string
  specType: 'integration' | 'component'
}

/** A browser, as `Cypress.browser` and the node events show it. */
export interface BrowserInfo {
  name: string
  family: 'chromium' | 'firefox'
  channel: string
  displayName: string
  version: string
  majorVersion: string
  path: string
  isHeadless: boolean
  isHeaded: boolean
  /** True where Cypress would have run Electron: with no browser named, or that one. */
  standsInForElectron?: boolean
}
