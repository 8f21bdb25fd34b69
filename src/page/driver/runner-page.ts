import { createLink } from '../../shared/protocol/link'
import type { Remote } from '../../shared/protocol/link'
import { RECEIVE_HOOK, SEND_BINDING } from '../../shared/protocol/rpc'
import type { Boot, DriverApi, HostApi } from '../../shared/protocol/rpc'
import { OwnFrame } from '../app/frame'
import { excuseLeftovers } from '../app/leftovers'
import { notePageEvent } from '../app/page-hooks'
import type { Runtime } from '../app/runtime'
import { listenForForeignErrors } from '../app/uncaught'
import { addMochaInternals } from '../compat/mocha-internals'
import { Engine } from '../engine/engine'
import { CommandError, toError, toTestError } from '../engine/errors'
import { listenToIgnored } from '../engine/ignored'
import { nextTask, now } from '../engine/timers'
import { Interactive } from '../features/interactive/interactive'
import { catchBreakouts, followBreakout } from '../features/navigation/breakouts'
import { collectParcel } from '../features/network/parcels'
import { routeApi } from '../features/network/routes'
import { waitForRequest } from '../features/network/waiting'
import type { Stores } from '../features/stores/stores'
import { BrowserStage } from '../mocha/browser-stage'
import { mochaGlobals } from '../mocha/interface'
import { Moves } from '../mocha/moves'
import { ProgressLink } from '../mocha/progress-link'
import { SpecRun } from '../mocha/spec-run'
import type { AppWindow } from '../observers/wrap'
import { loadComponentSpec } from './component-spec'
import { createRuntime, installDriver, setGlobals } from './install'

/** Opens the link to Node. `api` may be filled in later, as Node calls it only once the page is ready. */
function connect(boot: Boot, api: Partial<DriverApi>): Remote<HostApi> {
  const send = Reflect.get(window, SEND_BINDING) as (message: string) => void
  const { remote, receive } = createLink<HostApi, Partial<DriverApi>>(api, (message) => send(boot.token + message), {
    collect: collectParcel,
  })
  setGlobals(window, { [RECEIVE_HOOK]: receive })
  if (boot.logsIgnored) listenToIgnored((doing, message) => remote.logIgnored(doing, message))
  return remote
}

function driverApi(runtime: Runtime, stores: Stores): DriverApi {
  const { engine } = runtime
  return {
    ...routeApi(runtime),
    serverEvent: (message) => stores.readServerMessage(message),
    failTest: (message) => engine.fail(new CommandError(message)),
    topWindowSent: (url) => followBreakout(runtime, url),
    downloadStarted: (fileName) => notePageEvent(engine, 'download', fileName),
  }
}

function createFrame(boot: Boot, host: Remote<HostApi>, interactive: Interactive | undefined): OwnFrame {
  const { projectName } = boot.settings
  if (!interactive) return new OwnFrame(projectName, host.setViewport)
  const { stage } = interactive
  return new OwnFrame(projectName, async (width, height) => stage.setViewport(width, height), stage.element)
}

/** Suites unregister the app's service workers from the spec. A page that was never fetched is refused access to them. */
function lendServiceWorkers(specWindow: Window): void {
  if (!('serviceWorker' in navigator)) return
  Object.defineProperty(specWindow.navigator, 'serviceWorker', {
    get: () => navigator.serviceWorker,
    configurable: true,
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
  lendServiceWorkers(frame.contentWindow!)
  return frame.contentWindow!
}

async function loadScripts(boot: Boot, adopt: (specWindow: Window) => void): Promise<void> {
  const specWindow = openSpecFrame(boot.spec.relative)
  const { document } = specWindow
  adopt(specWindow)
  const loads = boot.scripts.map(
    (src) =>
      new Promise((onload, reject) => {
        const onerror = (): void => reject(new Error(`The browser could not load ${src}.`))
        // They download together, and run in order.
        document.head.append(Object.assign(document.createElement('script'), { src, async: false, onload, onerror }))
      }),
  )
  await Promise.all(loads)
}

/** Loads the spec, and runs the attempts that Node asks for. */
async function runSpec(boot: Boot, host: Remote<HostApi>, api: Partial<DriverApi>): Promise<void> {
  const interactive = boot.settings.isInteractive ? new Interactive() : undefined
  const engine = new Engine(boot.settings)
  const runtime = createRuntime(engine, boot, host, createFrame(boot, host, interactive))
  const globals = mochaGlobals(runtime)
  const runner = new Mocha.Runner(mocha.suite)
  const link = new ProgressLink(host.progress)
  const moves = new Moves(runtime)
  const stop = (): void => link.tell({ type: 'stopped' })
  const installed = installDriver(runtime, { runner, stop, moveRunner: moves.moveTo, waitForRequest })
  const { Cypress, stores, aroundClearing } = installed
  Object.assign(api, driverApi(runtime, stores))
  addMochaInternals(runner, boot, {
    declared: () => spec.declared,
    onSpecReady: () => (Cypress.onSpecReady as () => void)(),
  })
  listenForForeignErrors(engine, runtime.app.frame)
  if (!interactive) catchBreakouts(runtime)
  interactive?.offer({
    selectorOf: (Cypress.SelectorPlayground as { getSelector(element: Element): string }).getSelector,
    stop() {
      stop()
      engine.interrupt(new CommandError('The test was stopped.'))
    },
  })

  const adopt = (specWindow: Window): void => {
    setGlobals(specWindow, globals)
    installed.adopt(specWindow)
  }
  if (boot.settings.testingType === 'component') {
    await loadComponentSpec(runtime, installed, adopt)
  } else {
    await loadScripts(boot, (specWindow) => {
      adopt(specWindow)
      excuseLeftovers(engine, specWindow)
      for (const realm of [window, specWindow]) moves.countRequestsOf(realm as AppWindow)
    })
  }
  // Rejections that nobody handled are announced a task later.
  await nextTask()
  engine.throwUnclaimedError()
  await host.ready()

  const idOf = (node: object): string => spec.declared.idOf(node)
  const stage = new BrowserStage({ runtime, runner, moves, aroundClearing, idOf, pauses: interactive })
  const spec: SpecRun = new SpecRun({ runner, link, stage, now }, boot.selection)
  await spec.run()
  engine.throwUnclaimedError()
  // In the viewer the last test's page stays, to be looked at.
  if (!interactive) runtime.app.close()
}

export async function runRunnerPage(boot: Boot): Promise<void> {
  const api: Partial<DriverApi> = {}
  const host = connect(boot, api)
  try {
    await runSpec(boot, host, api)
    await host.finish()
  } catch (error) {
    await host.finish(toTestError(toError(error)))
  }
}
