import Bluebird from 'bluebird'
import type { Definition } from '../engine/definition'
import type { Driver } from '../engine/driver'
import { retriesOf } from '../mocha/overrides'
import type { SpecRunner } from '../mocha/spec-runner'
import { addMochaInternals } from './mocha-internals'
import { logRequestsForListeners } from './request-logs'
import { unsupported } from './unsupported'
import { Location, utils } from './utilities'

interface TaskCall {
  task: string
  arg: unknown
}

/** Plugins run a task outside the queue this way. The form depends on the Cypress version that they detect. */
async function backend({ host }: Driver, event: string, data?: unknown): Promise<unknown> {
  const { commandName, options } = (data ?? {}) as { commandName?: string; options?: TaskCall }
  const call = event === 'task' ? (data as TaskCall) : event === 'run:privileged' && commandName === 'task' && options
  return call ? host.task({ name: call.task, argument: call.arg }) : unsupported(`Cypress.backend('${event}')`)
}

async function automation(
  { host }: Driver,
  event: string,
  data: { command: string; params?: object },
): Promise<unknown> {
  if (event !== 'remote:debugger:protocol') unsupported(`Cypress.automation('${event}')`)
  return host.sendProtocolCommand(data.command, data.params ?? {})
}

/** Tells the listeners of a public event. Nothing that Cypress itself would do on that action happens. */
function action({ events }: Driver, name: string, ...args: unknown[]): unknown[] {
  const [, event] = /^(?:app|cy):(.+)/.exec(name) ?? unsupported(`Cypress.action('${name}')`)
  return events.emit(event, ...args)
}

function emitMap({ events }: Driver, event: string, ...args: unknown[]): unknown[] {
  // Cypress answers this one itself, with its leave to run the command.
  if (event === 'command:invocation') return [{ args: [], promise: Promise.resolve() }]
  return events.emit(event, ...args)
}

function definitionsOf({ cy, commands }: Driver): Record<string, Definition> {
  const definitions = Object.keys(cy).flatMap((name) => commands.get(name) ?? [])
  return Object.fromEntries(definitions.map((definition) => [definition.name, { ...definition }]))
}

/** The undocumented members of `Cypress` that plugins rely on. */
export function addCypressInternals(
  Cypress: Record<string, unknown>,
  driver: Driver,
  runner: SpecRunner | undefined,
): void {
  const { cy, boot, events, settings } = driver
  Object.assign(Cypress, {
    ...{ cy, utils, Location },
    state: (cy as { state?: unknown }).state,
    mocha: { getRunner: () => runner?.mocha, getRootSuite: () => mocha.suite },
    runner: { stop: Cypress.stop },
    // Plugins wrap it to learn when the tests have been declared.
    onSpecReady: () => {},
    getTestRetries: () => retriesOf(settings),
    browserMajorVersion: () => Number(boot.browser.majorVersion),
    action: action.bind(null, driver),
    emitMap: emitMap.bind(null, driver),
    emitThen: (event: string, ...args: unknown[]) => Bluebird.all(events.emit(event, ...args)),
    automation: Bluebird.method(automation.bind(null, driver)),
    backend: Bluebird.method(backend.bind(null, driver)),
  })
  Object.defineProperty(Cypress.Commands, '_commands', { get: () => definitionsOf(driver) })
  // Plugins take a page at this origin to mean that no app is being served.
  settings.proxyUrl = boot.fileOrigin
  logRequestsForListeners(driver)
  if (runner) addMochaInternals(runner, () => (Cypress.onSpecReady as () => void)())
}
