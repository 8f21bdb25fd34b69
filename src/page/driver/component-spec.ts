import { COMPONENT_PAGE } from '../../shared/protocol/dev-server'
import { refuse } from '../commands/unsupported'
import { addBuiltIns, command } from '../commands/built-in'
import type { Runtime } from '../app/runtime'
import type { Installed } from './install'
import { after } from '../engine/timers'

/** What a dev server's page hands over for the support file and for the spec. */
type Loader = (() => unknown) | { load(): unknown }

/** These would replace the page that holds the spec. */
const PAGE_COMMANDS = ['visit', 'reload', 'session', 'origin']
const LONGEST_SILENCE = 10_000

function refusePageCommands(runtime: Runtime): void {
  const reason = 'A component spec shares its page with the component, so it is not allowed there.'
  const refusals = PAGE_COMMANDS.map((name) => [name, command({}, refuse(`cy.${name}`, reason))])
  addBuiltIns(runtime, Object.fromEntries(refusals))
}

function openPage(
  runtime: Runtime,
  Cypress: Record<string, unknown>,
  adopt: (page: Window) => void,
): Promise<Loader[]> {
  const { app, boot, engine } = runtime
  return new Promise((resolve, reject) => {
    Cypress.onSpecWindow = (page: Window, loaders: Loader[]): void => {
      adopt(page)
      resolve(loaders)
    }
    const giveUp = (): void =>
      reject(
        engine.takeUnclaimedError() ??
          new Error("The dev server's page loaded, but never called `parent.Cypress.onSpecWindow(window, scripts)`."),
      )
    app.afterPageChange.add(() => after(LONGEST_SILENCE, giveUp))
    app.load(`${COMPONENT_PAGE}?specPath=${encodeURIComponent(boot.spec.absolute)}`)
  })
}

/** Loads the dev server's page in the app's frame, and there the support file and the spec. */
export async function loadComponentSpec(
  runtime: Runtime,
  { Cypress, stores }: Installed,
  adopt: (specWindow: Window) => void,
): Promise<void> {
  const { engine, app } = runtime
  refusePageCommands(runtime)
  engine.events.ofSpec.on('component:event', (event: Cypress.ComponentEvent) => stores.recordEmitted(event))
  await app.resize(engine.settings.viewportWidth, engine.settings.viewportHeight)
  for (const loader of await openPage(runtime, Cypress, adopt))
    await (typeof loader === 'function' ? loader() : loader.load())
  await app.whenLoaded(new AbortController().signal)
}
