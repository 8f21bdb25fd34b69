import type { Remote } from '../../shared/protocol/link'
import { ATTACH_HOOK } from '../../shared/protocol/rpc'
import type { Boot, HostApi } from '../../shared/protocol/rpc'
import { createCypress } from '../api/cypress'
import { App } from '../app/app'
import type { AppFrame } from '../app/frame'
import { guardPrivilegedCommands } from '../app/privileged'
import { skipPainting } from '../app/painting'
import type { Runtime } from '../app/runtime'
import { uncaughtListeners } from '../app/uncaught'
import { setUpChai } from '../assertions/chai'
import { addCyInternals } from '../compat/cy-internals'
import { addCypressInternals } from '../compat/cypress-internals'
import { addOldCypress } from '../compat/old'
import { hideFrameElement } from '../dom/frame-element'
import { relaxDomain } from '../dom/sites'
import type { Engine } from '../engine/engine'
import { pageRequestsPlugin } from '../features/network/page-requests'
import { SecretWatch } from '../features/secrets/secret-watch'
import type { AroundClearing } from '../features/storage/isolation'
import { Stores } from '../features/stores/stores'
import { refuseEnv } from '../mocha/changeable-settings'
import { addCommands } from './commands'
import type { Wiring } from './commands'

const NO_FAST_FORWARD = '`fastForward` has no effect on Firefox: the app keeps real time.'

export interface Installation extends Wiring {
  /** `Cypress.stop()`. */
  stop(): void
  /** Absent in a `cy.origin` frame. */
  runner?: Mocha.Runner
}

export interface Installed {
  Cypress: Record<string, unknown>
  stores: Stores
  aroundClearing: AroundClearing
  /** Gives the window in which the user's code runs its globals. */
  adopt(specWindow: Window): void
}

export function createRuntime(engine: Engine, boot: Boot, host: Remote<HostApi>, frame: AppFrame): Runtime {
  if (boot.settings.injectDocumentDomain) relaxDomain(document)
  return { engine, boot, host, app: new App(engine, frame, () => host.isAppLoading()) }
}

function watchRealm({ engine, app }: Runtime, realm: Window): void {
  // A failure's stack must reach the user's line through the frames of Chai and the driver.
  ;(realm as Window & typeof globalThis).Error.stackTraceLimit = 50
  // A component spec runs in the app's window, whose errors are the app's.
  if (realm !== window && app.frame.holds(realm)) return
  for (const [type, listener] of Object.entries(uncaughtListeners(engine, 'test')))
    realm.addEventListener(type, listener)
}

function keepTime({ app, host, boot }: Runtime, specWindow: Window): void {
  app.time.keeper = {
    specWindow: app.frame.holds(specWindow) ? undefined : specWindow,
    isFetchingResources: () => host.isFetchingResources(),
    refuse:
      boot.browser.family === 'firefox' ? () => host.report({ type: 'warning', message: NO_FAST_FORWARD }) : undefined,
  }
}

/** Plugs the features and commands into the engine, and gives this page `cy` and `Cypress`. */
export function installDriver(runtime: Runtime, installation: Installation): Installed {
  const { engine, app } = runtime
  const { cy } = engine
  const stores = new Stores(runtime)
  app.use(stores)
  app.use(pageRequestsPlugin(runtime))
  // A frame inside the app is meant to know that it is one.
  if (engine.settings.modifyObstructiveCode && engine.settings.testingType === 'e2e')
    app.beforePageScripts.add((page) => page.parent === top && hideFrameElement(page))
  if (runtime.boot.learnsSecrets) app.use(new SecretWatch(runtime))
  if (engine.settings.skipsPainting && installation.runner) skipPainting(runtime)
  addCommands(runtime, installation, stores)
  guardPrivilegedCommands(runtime)
  const chai = setUpChai(engine)
  const Cypress = createCypress(runtime, installation.stop)
  if (engine.settings.allowCypressEnv === false) Cypress.env = refuseEnv
  addCyInternals(runtime, Cypress.$ as JQueryStatic)
  addCypressInternals(Cypress, runtime, installation.runner)
  const aroundClearing = addOldCypress(Cypress, runtime)
  setGlobals(window, { Cypress, cy, [ATTACH_HOOK]: app.attach.bind(app) })
  watchRealm(runtime, window)
  return {
    Cypress,
    stores,
    aroundClearing,
    adopt(specWindow) {
      if (installation.runner) keepTime(runtime, specWindow)
      setGlobals(specWindow, { Cypress, cy, chai, expect: chai.expect, assert: chai.assert })
      if (specWindow !== window) watchRealm(runtime, specWindow)
    },
  }
}

export function setGlobals(realm: Window, globals: object): void {
  for (const [name, value] of Object.entries(globals)) Reflect.set(realm, name, value)
}
