import { ATTACH_HOOK } from '../../shared/protocol/rpc'
import { refuseEnv } from '../api/config'
import { createCypress } from '../api/cypress'
import { uncaughtListeners } from '../app/uncaught'
import { setUpChai } from '../assertions/chai'
import { coreCommands, replaceableCommands } from '../commands'
import { unsupportedCommands } from '../commands/unsupported'
import { addCyInternals } from '../compat/cy-internals'
import { addCypressInternals } from '../compat/cypress-internals'
import { addOldCypress } from '../compat/old'
import type { Driver } from '../engine/driver'
import type { SpecRunner } from '../mocha/spec-runner'

export interface Installed {
  Cypress: Record<string, unknown>
  /** Gives the window in which the user's code runs its globals. */
  adopt(specWindow: Window): void
}

function watchRealm(driver: Driver, realm: Window): void {
  // A failure's stack must reach the user's line through the frames of Chai and the driver.
  ;(realm as Window & typeof globalThis).Error.stackTraceLimit = 50
  // A component spec runs in the app's window, whose errors are the app's.
  if (realm !== window && driver.app.frame.holds(realm)) return
  for (const [type, listener] of Object.entries(uncaughtListeners(driver, 'test')))
    realm.addEventListener(type, listener)
}

/** Gives the driver its commands, and this page `cy` and `Cypress`. */
export function installDriver(driver: Driver, runner?: SpecRunner): Installed {
  driver.commands.addBuiltIns(driver, coreCommands)
  driver.commands.addBuiltIns(driver, { ...replaceableCommands, ...unsupportedCommands }, { replaceable: true })
  const chai = setUpChai(driver)
  const Cypress = createCypress(driver, () => runner && (runner.isStopped = true))
  if (driver.settings.allowCypressEnv === false) Cypress.env = refuseEnv
  addCyInternals(driver, Cypress.$ as JQueryStatic)
  addCypressInternals(Cypress, driver, runner)
  addOldCypress(Cypress, driver)
  Object.assign(window, { Cypress, cy: driver.cy, [ATTACH_HOOK]: driver.app.attach.bind(driver.app) })
  watchRealm(driver, window)
  return {
    Cypress,
    adopt(specWindow) {
      Object.assign(specWindow, { Cypress, cy: driver.cy, chai, expect: chai.expect, assert: chai.assert })
      if (specWindow !== window) watchRealm(driver, specWindow)
    },
  }
}
