import type { TestingType } from '../../shared/protocol/settings'
import { TRACE_MODES } from '../../shared/protocol/trace'
import * as is from './checks'

interface Option {
  default: unknown
  /** An option whose default is null also takes null. */
  check: is.Check
  /** Printed as a warning when the option is changed from its default, because Leyland can't honour it. */
  unsupported?: string
}

const option = (fallback: unknown, check: is.Check, unsupported?: string): Option => ({
  default: fallback,
  check,
  unsupported,
})

/** Every option, with its default in an end-to-end run. docs/configuration.md describes them. */
export const OPTIONS: Record<string, Option> = {
  allowCypressEnv: option(true, is.boolean),
  animationDistanceThreshold: option(5, is.number),
  baseUrl: option(null, is.url),
  blockHosts: option(null, is.strings),
  chromeWebSecurity: option(true, is.boolean),
  clientCertificates: option([], is.clientCertificates),
  defaultBrowser: option(null, is.string),
  defaultCommandTimeout: option(4000, is.number),
  devServerPublicPathRoute: option('/__cypress/src', is.route),
  downloadsFolder: option('cypress/downloads', is.string),
  env: option({}, is.object),
  excludeSpecPattern: option('*.hot-update.js', is.strings),
  execTimeout: option(60000, is.number),
  experimentalCspAllowList: option(false, is.anyOf(is.boolean, is.strings)),
  experimentalFastVisibility: option(false, is.boolean),
  experimentalInteractiveRunEvents: option(false, is.boolean),
  experimentalMemoryManagement: option(false, is.boolean),
  experimentalModifyObstructiveThirdPartyCode: option(false, is.boolean),
  experimentalOriginDependencies: option(false, is.boolean),
  experimentalRunAllSpecs: option(false, is.boolean),
  experimentalSingleTabRunMode: option(false, is.boolean),
  experimentalSourceRewriting: option(false, is.boolean, '`modifyObstructiveCode` alone deals with frame busting.'),
  experimentalWebKitSupport: option(false, is.boolean, 'Leyland runs Chromium-family browsers and Firefox.'),
  expose: option({}, is.object),
  fastForward: option(false, is.oneOf(true, false, 'waits')),
  fileServerFolder: option('', is.string),
  fixturesFolder: option('cypress/fixtures', is.stringOrFalse),
  forceHttp1: option(false, is.boolean),
  hosts: option(null, is.hosts),
  includeShadowDom: option(false, is.boolean),
  indexHtmlFile: option('cypress/support/component-index.html', is.string),
  injectDocumentDomain: option(false, is.boolean),
  justInTimeCompile: option(true, is.boolean),
  keystrokeDelay: option(null, is.number),
  manageBrowserMemory: option(true, is.boolean),
  modifyObstructiveCode: option(true, is.boolean),
  numTestsKeptInMemory: option(0, is.number),
  pace: option('fast', is.oneOf('fast', 'cypress')),
  pageLoadTimeout: option(60000, is.number),
  port: option(null, is.port),
  projectId: option(null, is.anyOf(is.string, is.number)),
  redirectionLimit: option(20, is.number),
  removeSRIAttributes: option(false, is.boolean),
  reporter: option('spec', is.string),
  reporterOptions: option(null, is.object),
  requestTimeout: option(5000, is.number),
  responseTimeout: option(30000, is.number),
  retries: option({ runMode: 0, openMode: 0 }, is.anyOf(is.retries, is.oneOf(null))),
  screenshotOnRunFailure: option(true, is.boolean),
  screenshotsFolder: option('cypress/screenshots', is.stringOrFalse),
  scrollBehavior: option('top', is.scrollBehavior),
  slowTestThreshold: option(10000, is.number),
  specPattern: option('cypress/e2e/**/*.cy.{js,jsx,ts,tsx}', is.strings),
  supportFile: option('cypress/support/e2e.{js,jsx,ts,tsx}', is.stringOrFalse),
  taskTimeout: option(60000, is.number),
  testIsolation: option(true, is.boolean),
  observe: option(true, is.observe),
  kukerServer: option(null, is.url),
  emitterPort: option(null, is.port),
  updateSnapshots: option(false, is.boolean),
  trace: option('off', is.oneOf(...TRACE_MODES)),
  tracesFolder: option('cypress/traces', is.string),
  mask: option(true, is.mask),
  webServer: option(null, is.webServer),
  workers: option(1, is.workers),
  partsFolder: option('cypress/parts', is.string),
  timingsFile: option('cypress/timings.json', is.string),
  impactFile: option('cypress/impact.json', is.string),
  impactIgnore: option([], is.strings),
  impactRunAll: option([], is.strings),
  specTimeout: option(null, is.number),
  freezeTimeout: option(60000, is.number),
  testTimeout: option(null, is.number),
  trashAssetsBeforeRuns: option(true, is.boolean),
  trustedCertificates: option([], is.trustedCertificates),
  userAgent: option(null, is.string),
  video: option(false, is.boolean),
  videoCompression: option(false, is.videoCompression),
  videosFolder: option('cypress/videos', is.string),
  viewportHeight: option(660, is.number),
  viewportWidth: option(1000, is.number),
  visibilityStrategy: option(null, is.oneOf('legacy', 'modern')),
  waitForAnimations: option(true, is.boolean),
  watchForFileChanges: option(false, is.boolean),
}

export const OPTION_NAMES = Object.keys(OPTIONS)

const ALWAYS_ON = 'What it enabled is now always on, so delete it.'
const NO_EFFECT = 'Nothing replaces it, so delete it.'

/** Options that Cypress has dropped, each with what to do instead. */
export const REMOVED_OPTIONS: Record<string, string> = {
  blacklistHosts: 'Use `blockHosts`.',
  componentFolder: 'Use `component.specPattern`.',
  experimentalComponentTesting: NO_EFFECT,
  experimentalFetchPolyfill: '`cy.intercept()` sees fetch requests without it.',
  experimentalGetCookiesSameSite: ALWAYS_ON,
  experimentalJustInTimeCompile: 'Use `component.justInTimeCompile`.',
  experimentalNetworkStubbing: ALWAYS_ON,
  experimentalPromptCommand: NO_EFFECT,
  experimentalRunEvents: ALWAYS_ON,
  experimentalSessionAndOrigin: ALWAYS_ON,
  experimentalSessionSupport: ALWAYS_ON,
  experimentalShadowDomSupport: 'Use `includeShadowDom`.',
  experimentalSkipDomainInjection: ALWAYS_ON,
  experimentalStudio: NO_EFFECT,
  firefoxGcInterval: NO_EFFECT,
  ignoreTestFiles: 'Use `excludeSpecPattern`.',
  integrationFolder: 'Use `specPattern`.',
  nodeVersion: 'The Node.js that starts Leyland also runs the config.',
  pluginsFile: 'Use `e2e.setupNodeEvents`.',
  testFiles: 'Use `specPattern`.',
  videoUploadOnPasses: 'Delete unwanted videos in an `after:spec` handler.',
}

const COMPONENT_DEFAULTS = {
  excludeSpecPattern: ['**/__snapshots__/*', '**/__image_snapshots__/*'],
  slowTestThreshold: 250,
  specPattern: '**/*.cy.{js,jsx,ts,tsx}',
  supportFile: 'cypress/support/component.{js,jsx,ts,tsx}',
  viewportHeight: 500,
  viewportWidth: 500,
  workers: 'auto',
}

export function defaultOptions(testingType: TestingType, isInteractive: boolean): Record<string, unknown> {
  const shared = Object.fromEntries(OPTION_NAMES.map((name) => [name, OPTIONS[name].default]))
  return structuredClone({
    ...shared,
    watchForFileChanges: isInteractive,
    ...(testingType === 'component' && COMPONENT_DEFAULTS),
  })
}
