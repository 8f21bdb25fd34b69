import * as Blob from 'blob-util'
import Bluebird from 'bluebird'
import { Buffer } from 'buffer'
import type EventEmitter2 from 'eventemitter2'
import _ from 'lodash'
import { minimatch } from 'minimatch'
import { Cookies } from '../features/storage/cookies'
import { sessionApi } from '../features/sessions/session'
import { LocalStorage } from '../features/storage/web-storage'
import { selectorApis } from '../compat/element-selector'
import { isCy } from '../engine/chainer'
import type { Driver } from '../engine/driver'
import { UsageError } from '../engine/errors'
import { Log } from '../engine/log'
import type { LogAttributes } from '../engine/log'
import { setUpJQuery } from '../dom/jquery'
import { Keyboard } from '../input/keyboard-api'
import { loadSinon } from '../commands/lazy-libraries'
import { Screenshot } from '../features/screenshots/options'
import { matchesBrowser } from './browser'
import { commandsApi } from './commands'
import { accessor, ensureChangeable } from './config'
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
function addEmitterMethods({ events }: Driver, owner: object, emitter: EventEmitter2): void {
  events.owners.set(emitter, owner)
  for (const name of CHAINING_METHODS) {
    const method = (...args: unknown[]): object => (Reflect.apply(emitter[name], emitter, args), owner)
    Object.assign(owner, { [name]: method })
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
export function createCypress(driver: Driver, stop: () => void): Record<string, unknown> {
  const { settings, boot } = driver
  const Cypress = {
    ...{ _, Blob, Buffer, Promise: Bluebird, $: setUpJQuery(driver) },
    minimatch: Object.assign((...args: Parameters<typeof minimatch>) => minimatch(...args), minimatch),
    ...{ Cookies, Keyboard, LocalStorage, Screenshot, isCy, stop },
    ...{
      arch: settings.arch,
      platform: settings.platform,
      version: settings.version,
      testingType: settings.testingType,
    },
    ...{ browser: boot.browser, spec: boot.spec, workerIndex: boot.workerIndex },
    Commands: commandsApi(driver),
    ...selectorApis(),
    config: accessor(settings, ensureChangeable),
    env: accessor(settings.env),
    expose: accessor(settings.expose),
    dom: domApi(driver),
    ensure: ensureApi(driver),
    session: sessionApi(driver),
    isBrowser: (filter: unknown) => matchesBrowser(boot.browser, filter),
    log(attributes: LogAttributes = {}): Log {
      if (!_.isPlainObject(attributes))
        throw new UsageError('`Cypress.log()` can only be called with an options object.')
      return new Log(driver, attributes)
    },
    require(): never {
      throw new UsageError('`Cypress.require()` can only be used inside the `cy.origin()` callback.')
    },
    get sinon() {
      return loadSinon()
    },
    get currentTest() {
      const { titlePath, testId } = driver.attempt
      return testId ? { title: titlePath.at(-1), titlePath } : null
    },
    get currentRetry() {
      return driver.attempt.index
    },
  }
  addEmitterMethods(driver, Cypress, driver.events.ofSpec)
  addEmitterMethods(driver, driver.cy, driver.events.ofAttempt)
  return Cypress
}
