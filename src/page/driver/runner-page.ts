import { breakoutMessage } from '../../shared/protocol/breakout'
import { createLink } from '../../shared/protocol/link'
import { RECEIVE_HOOK, SEND_BINDING } from '../../shared/protocol/rpc'
import type { Boot, DriverApi, HostApi } from '../../shared/protocol/rpc'
import { OwnFrame } from '../app/frame'
import { notePageEvent } from '../app/page-hooks'
import { listenForForeignErrors } from '../app/uncaught'
import { loadComponentSpec } from './component-spec'
import { Driver } from '../engine/driver'
import { CommandError, toError, toTestError } from '../engine/errors'
import { nextTask } from '../engine/timers'
import { installDriver } from './install'
import { Interactive } from '../features/interactive/interactive'
import { mochaGlobals } from '../mocha/interface'
import { SpecRunner } from '../mocha/spec-runner'
import { routeApi } from '../features/network/routes'

function connect(boot: Boot): Driver {
  const send = (window as unknown as Record<string, (message: string) => void>)[SEND_BINDING]
  const api = {} as DriverApi
  const { remote, receive } = createLink<HostApi, DriverApi>(api, (message) => send(boot.token + message))
  Object.assign(window, { [RECEIVE_HOOK]: receive })
  const interactive = boot.settings.isInteractive ? new Interactive() : undefined
  const resize = interactive
    ? async (width: number, height: number) => interactive.stage.setViewport(width, height)
    : remote.setViewport
  const driver = new Driver(boot, remote, new OwnFrame(boot.settings.projectName, resize, interactive?.stage.element))
  driver.interactive = interactive
  Object.assign(api, {
    ...routeApi(driver),
    serverEvent: (message) => driver.stores.readServerMessage(message),
    failTest: (message) => driver.fail(new CommandError(message)),
    downloadStarted: (fileName) => notePageEvent(driver, 'download', fileName),
  } satisfies DriverApi)
  return driver
}

/** Node refuses these too, but its word may come after a test whose last command caused one has ended. */
function refuseBreakouts(driver: Driver): void {
  type Navigate = Event & { destination: { url: string; sameDocument: boolean }; downloadRequest: string | null }
  const { navigation } = window as { navigation?: EventTarget }
  navigation?.addEventListener('navigate', (event) => {
    const { destination, downloadRequest, cancelable } = event as Navigate
    if (!cancelable || destination.sameDocument || downloadRequest !== null || !/^https?:/.test(destination.url)) return
    event.preventDefault()
    driver.fail(new CommandError(breakoutMessage(destination.url)))
  })
}

function openSpecFrame(name: string): Window {
  const frame = Object.assign(document.createElement('iframe'), {
    id: `Your Spec: '${name}'`,
    className: 'spec-iframe',
    tabIndex: -1,
    ariaHidden: 'true',
    // Not `hidden`: some specs build, measure and focus elements in their own document.
    style: 'position: absolute; top: 0; width: 0; height: 0; border: 0',
  })
  document.body.append(frame)
  // This gives it the runner page's address, so that specs can read `location.origin`.
  frame.contentDocument!.open().close()
  return frame.contentWindow!
}

async function loadScripts(driver: Driver, adopt: (specWindow: Window) => void): Promise<void> {
  const specWindow = openSpecFrame(driver.boot.spec.relative)
  const { document } = specWindow
  adopt(specWindow)
  const loads = driver.boot.scripts.map(
    (src) =>
      new Promise((onload, reject) => {
        const onerror = (): void => reject(new Error(`The browser could not load ${src}.`))
        // They download together, and run in order.
        document.head.append(Object.assign(document.createElement('script'), { src, async: false, onload, onerror }))
      }),
  )
  await Promise.all(loads)
}

function offerControls(driver: Driver, runner: SpecRunner, Cypress: Record<string, unknown>): void {
  if (!driver.interactive) return
  Object.assign(driver.interactive.actions, {
    selectorOf: (Cypress.SelectorPlayground as { getSelector: unknown }).getSelector,
    stop() {
      runner.isStopped = true
      driver.interrupt?.(new CommandError('The test was stopped.'))
    },
  })
}

/** Runs one spec, from the start or from a handover. */
export async function runRunnerPage(boot: Boot): Promise<void> {
  const driver = connect(boot)
  try {
    const globals = mochaGlobals(driver)
    const runner = new SpecRunner(driver, mocha.suite)
    const { Cypress, adopt } = installDriver(driver, runner)
    const adoptWithMocha = (specWindow: Window): void => adopt(Object.assign(specWindow, globals))
    listenForForeignErrors(driver)
    if (!driver.interactive) refuseBreakouts(driver)
    offerControls(driver, runner, Cypress)
    if (boot.settings.testingType === 'component') await loadComponentSpec(driver, Cypress, adoptWithMocha)
    else await loadScripts(driver, adoptWithMocha)
    // Rejections that nobody handled are announced a task later.
    await nextTask()
    driver.throwUnclaimedError()
    await driver.host.ready()
    await runner.run()
    driver.throwUnclaimedError()
    // In the viewer the last test's page stays, to be looked at.
    if (!driver.interactive) driver.app.close()
    await driver.host.finish()
  } catch (error) {
    await driver.host.finish(toTestError(toError(error)))
  }
}
