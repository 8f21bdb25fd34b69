import Bluebird from 'bluebird'
import type { Definition } from '../engine/definition'
import type { Runtime } from '../app/runtime'
import { retriesOf } from '../mocha/overrides'
import { logRequestsForListeners } from './request-logs'
import { stretchSwipe } from './swipes'
import { unsupported } from './unsupported'
import { Location, utils } from './utilities'

interface TaskCall {
  task: string
  arg: unknown
}

/** Plugins run a task outside the queue this way. The form depends on the Cypress version that they detect. */
async function backend({ host, engine }: Runtime, event: string, data?: unknown): Promise<unknown> {
  const { commandName, options } = (data ?? {}) as { commandName?: string; options?: TaskCall }
  const call = event === 'task' ? (data as TaskCall) : event === 'run:privileged' && commandName === 'task' && options
  if (!call) unsupported(`Cypress.backend('${event}')`)
  const refusal = engine.refusalOf('task', [call.task, call.arg])
  if (refusal) throw refusal
  return host.task({ name: call.task, argument: call.arg })
}

async function automation(
  runtime: Runtime,
  event: string,
  data: { command: string; params?: object; sessionId?: string | null },
): Promise<unknown> {
  if (event !== 'remote:debugger:protocol') unsupported(`Cypress.automation('${event}')`)
  const params = stretchSwipe(runtime, data.command, data.params ?? {})
  return runtime.host.sendProtocolCommand(data.command, params, data.sessionId ?? undefined)
}

/** Tells the listeners of a public event. Nothing that Cypress itself would do on that action happens. */
function action({ engine: { events } }: Runtime, name: string, ...args: unknown[]): unknown[] {
  const [, event] = /^(?:app|cy):(.+)/.exec(name) ?? unsupported(`Cypress.action('${name}')`)
  return events.emit(event, ...args)
}

function emitMap({ engine: { events } }: Runtime, event: string, ...args: unknown[]): unknown[] {
  // Cypress answers this one itself, with its leave to run the command.
  if (event === 'command:invocation') return [{ args: [], promise: Promise.resolve() }]
  return events.emit(event, ...args)
}

function definitionsOf({ engine: { cy, commands } }: Runtime): Record<string, Definition> {
  const definitions = Object.keys(cy).flatMap((name) => commands.get(name) ?? [])
  return Object.fromEntries(definitions.map((definition) => [definition.name, { ...definition }]))
}

/** The undocumented members of `Cypress` that plugins rely on. */
export function addCypressInternals(
  Cypress: Record<string, unknown>,
  runtime: Runtime,
  runner: Mocha.Runner | undefined,
): void {
  const { boot } = runtime
  const { cy, events, settings } = runtime.engine
  Object.assign(Cypress, {
    cy,
    utils,
    Location,
    state: cy.state,
    mocha: { getRunner: () => runner, getRootSuite: () => mocha.suite },
    runner: { stop: Cypress.stop },
    // Plugins wrap it to learn when the tests have been declared.
    onSpecReady: () => {},
    getTestRetries: () => retriesOf(settings),
    browserMajorVersion: () => Number(boot.browser.majorVersion),
    action: action.bind(null, runtime),
    emitMap: emitMap.bind(null, runtime),
    emitThen: (event: string, ...args: unknown[]) => Bluebird.all(events.emit(event, ...args)),
    automation: Bluebird.method(automation.bind(null, runtime)),
    backend: Bluebird.method(backend.bind(null, runtime)),
  })
  Object.defineProperty(Cypress.Commands, '_commands', { get: () => definitionsOf(runtime) })
  // Plugins take a page at this origin to mean that no app is being served.
  settings.proxyUrl = boot.fileOrigin
  logRequestsForListeners(runtime.engine)
}
