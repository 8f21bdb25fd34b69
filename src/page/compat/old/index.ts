// What suites written for Cypress 11 and earlier rely on.
import type { Driver } from '../../engine/driver'
import { refuse } from '../../commands/unsupported'
import { addOldCommands } from './commands'
import { preserveCookies } from './isolation'
import { allowOldOverwrites } from './overwrites'
import { Server } from './server'

export function addOldCypress(Cypress: Record<string, unknown>, driver: Driver): void {
  const major = parseInt(driver.settings.version)
  Object.assign(Cypress.Cookies as object, preserveCookies(driver))
  Cypress.Server = Server
  if (major >= 12) return
  addOldCommands(driver)
  allowOldOverwrites(Cypress.Commands as object, driver, major)
  if (major >= 7) return
  Cypress.moment = refuse('Cypress.moment', 'Install moment, and set `Cypress.moment` to it in the support file.')
  // The app's unhandled rejections failed no test.
  driver.events.ofSpec.on('uncaught:exception', (_error, _runnable, promise) => (promise ? false : undefined))
}
