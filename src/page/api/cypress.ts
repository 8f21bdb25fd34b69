import * as Blob from 'blob-util'
import Bluebird from 'bluebird'
import { Buffer } from 'buffer'
import type EventEmitter2 from 'eventemitter2'
import _ from 'lodash'
import { minimatch } from 'minimatch'
import { Cookies } from '../features/storage/cookies'
import { sessionApi } from '../features/sessions/session'
import { LocalStorage } from '../features/storage/web-storage'
import { selectorApis } from './element-selector'
import { isCy } from '../engine/chainer'
import type { Runtime } from '../app/runtime'
import { UsageError } from '../engine/errors'
import type { Events } from '../engine/events'
import { Log } from '../engine/log'
import type { LogAttributes } from '../engine/log'
import { setUpJQuery } from './jquery'
import { Keyboard } from '../input/keyboard-api'
import { loadSinon } from '../commands/lazy-libraries'
import { Screenshot } from '../features/screenshots/options'
import { matchesBrowser } from '../mocha/browser-filter'
import { commandsApi } from './commands'
import { ensureChangeable } from '../mocha/changeable-settings'
import { accessor } from './accessor'
import { domApi, ensureApi } from './dom'

const CHAINING_METHODS = [
  'on',
  'once',
  'off',
  'addListener',
  'prependListener',
  'prependOnceListener',
  'removeListener',
  'removeAllListeners',
] as const

/** Makes `owner` an event emitter. */
function addEmitterMethods(events: Events, owner: Record<string, unknown>, emitter: EventEmitter2): void {
  events.owners.set(emitter, owner)
  for (const name of CHAINING_METHODS) {
    owner[name] = (...args: unknown[]): object => {
      Reflect.apply(emitter[name], emitter, args)
      return owner
    }
  }
  Object.assign(owner, {
    listeners: emitter.listeners.bind(emitter),
    listenerCount: emitter.listenerCount.bind(emitter),
    emit(event: string, ...args: unknown[]): boolean {
      const listeners = [...emitter.listeners(event)]
      for (const listener of listeners) listener.apply(owner, args)
      return listeners.length > 0
    },
  })
}

/** The documented `Cypress` object. */
export function createCypress(runtime: Runtime, stop: () => void): Record<string, unknown> {
  const { boot } = runtime
  const { settings } = runtime.engine
  // `Cypress.config()` shows these two beside the options.
  Object.assign(settings, { spec: boot.spec, browser: boot.browser })
  const Cypress = {
    _,
    Blob,
    Buffer,
    Promise: Bluebird,
    $: setUpJQuery(runtime),
    minimatch: Object.assign((...args: Parameters<typeof minimatch>) => minimatch(...args), minimatch),
    Cookies,
    Keyboard,
    LocalStorage,
    Screenshot,
    isCy,
    stop,

    arch: settings.arch,
    platform: settings.platform,
    version: settings.version,
    testingType: settings.testingType,
    browser: boot.browser,
    spec: boot.spec,
    workerIndex: boot.workerIndex,
    Commands: commandsApi(runtime.engine),
    ...selectorApis(),
    config: accessor(settings, ensureChangeable),
    env: accessor(settings.env),
    expose: accessor(settings.expose),
    dom: domApi(runtime.engine),
    ensure: ensureApi(runtime.engine),
    session: sessionApi(runtime),
    isBrowser: (filter: unknown) => matchesBrowser(boot.browser, filter),
    log(attributes: LogAttributes = {}): Log {
      if (!_.isPlainObject(attributes))
        throw new UsageError('`Cypress.log()` can only be called with an options object.')
      return new Log(runtime.engine, attributes)
    },
    require(): never {
      throw new UsageError('`Cypress.require()` can only be used inside the `cy.origin()` callback.')
    },
    get sinon() {
      return loadSinon()
    },
    get currentTest() {
      const { titlePath, testId } = runtime.engine.attempt
      return testId ? { title: titlePath.at(-1), titlePath } : null
    },
    get currentRetry() {
      return runtime.engine.attempt.index
    },
  }
  addEmitterMethods(runtime.engine.events, Cypress, runtime.engine.events.ofSpec)
  addEmitterMethods(runtime.engine.events, runtime.engine.cy, runtime.engine.events.ofAttempt)
  return Cypress
}
