// What suites written for Cypress 11 and earlier rely on.
import type { Runtime } from '../../app/runtime'
import type { AroundClearing } from '../../features/storage/isolation'
import { refuse } from '../../commands/unsupported'
import { addOldCommands } from './commands'
import { preserveCookies } from './isolation'
import { allowOldOverwrites } from './overwrites'
import { Server } from './server'

/** Gives old Cypress's part in the clearing between tests. */
export function addOldCypress(Cypress: Record<string, unknown>, runtime: Runtime): AroundClearing {
  const { aroundClearing, members } = preserveCookies(runtime)
  Object.assign(Cypress.Cookies as object, members)
  Cypress.Server = Server
  const major = parseInt(runtime.engine.settings.version)
  if (major < 12) {
    addOldCommands(runtime)
    allowOldOverwrites(Cypress.Commands as object, runtime.engine, major)
  }
  if (major < 7) {
    Cypress.moment = refuse('Cypress.moment', 'Install moment, and set `Cypress.moment` to it in the support file.')
    // The app's unhandled rejections failed no test.
    runtime.engine.events.ofSpec.on('uncaught:exception', (_error, _runnable, promise) => (promise ? false : undefined))
  }
  return aroundClearing
}
