import { ATTACH_HOOK } from '../protocol/rpc'
import { refuseEnv } from './api/config'
import { createCypress } from './api/cypress'
import { uncaughtListeners } from './app/uncaught'
import { setUpChai } from './assertions/chai'
import { coreCommands, replaceableCommands } from './commands'
import { unsupportedCommands } from './commands/unsupported'
import { addCyInternals } from './compat/cy-internals'
import { addCypressInternals } from './compat/cypress-internals'
import type { Driver } from './core/driver'
import type { SpecRunner } from './mocha/spec-runner'

/** Gives the driver its commands, and the window in which the user's code runs its globals. Returns `Cypress`. */
export function installDriver(driver: Driver, specWindow: Window, runner?: SpecRunner): Record<string, unknown> {
  // A failure's stack must reach the user's line through the frames of Chai and the driver.
  for (const realm of [window, specWindow]) (realm as Window & typeof globalThis).Error.stackTraceLimit = 50
  driver.commands.addBuiltIns(driver, coreCommands)
  driver.commands.addBuiltIns(driver, { ...replaceableCommands, ...unsupportedCommands }, { replaceable: true })
  const chai = setUpChai(driver)
  const Cypress = createCypress(driver, () => runner && (runner.isStopped = true))
  if (driver.settings.allowCypressEnv === false) Cypress.env = refuseEnv
  addCyInternals(driver, Cypress.$ as JQueryStatic)
  addCypressInternals(Cypress, driver, runner)
  Object.assign(window, { Cypress, cy: driver.cy, [ATTACH_HOOK]: driver.app.attach.bind(driver.app) })
  Object.assign(specWindow, { Cypress, cy: driver.cy, chai, expect: chai.expect, assert: chai.assert })
  for (const [type, listener] of Object.entries(uncaughtListeners(driver, 'test'))) {
    for (const realm of new Set([window, specWindow])) realm.addEventListener(type, listener)
  }
  return Cypress
}
