import * as Blob from 'blob-util'
import Bluebird from 'bluebird'
import { Buffer } from 'buffer'
import type EventEmitter2 from 'eventemitter2'
import _ from 'lodash'
import { minimatch } from 'minimatch'
import sinon from 'sinon'
import { Cookies } from '../commands/cookies'
import { sessionApi } from '../commands/session'
import { LocalStorage } from '../commands/storage'
import { isCy } from '../core/chainer'
import type { Driver } from '../core/driver'
import { UsageError } from '../core/errors'
import { Log } from '../core/log'
import type { LogAttributes } from '../core/log'
import { setUpJQuery } from '../dom/jquery'
import { Keyboard } from '../input/keyboard-api'
import { Screenshot } from '../screenshots/options'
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
  'removeListener',
  'removeAllListeners',
] as const

/** Makes `owner` an event emitter. */
export function addEmitterMethods(owner: object, emitter: EventEmitter2): void {
  for (const name of CHAINING_METHODS) {
    const method = (...args: unknown[]): object => (Reflect.apply(emitter[name], emitter, args), owner)
    Object.assign(owner, { [name]: method })
  }
  Object.assign(owner, { emit: emitter.emit.bind(emitter), listeners: emitter.listeners.bind(emitter) })
}

function selectorApi(name: string): object {
  return {
    // The settings are for the viewer's selector picker, which a headless run never shows.
    defaults(options: unknown): void {
      if (!_.isPlainObject(options))
        throw new UsageError(`\`Cypress.${name}.defaults()\` must be called with an object.`)
    },
  }
}

/** The documented `Cypress` object. */
export function createCypress(driver: Driver, stop: () => void): Record<string, unknown> {
  const { settings, boot } = driver
  const Cypress = {
    ...{ _, Blob, Buffer, Promise: Bluebird, sinon, $: setUpJQuery(driver) },
    minimatch: Object.assign((...args: Parameters<typeof minimatch>) => minimatch(...args), minimatch),
    ...{ Cookies, Keyboard, LocalStorage, Screenshot, isCy, stop },
    ...{
      arch: settings.arch,
      platform: settings.platform,
      version: settings.version,
      testingType: settings.testingType,
    },
    ...{ browser: boot.browser, spec: boot.spec },
    Commands: commandsApi(driver),
    ElementSelector: selectorApi('ElementSelector'),
    SelectorPlayground: selectorApi('SelectorPlayground'),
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
    get currentTest() {
      const { titlePath, testId } = driver.attempt
      return testId ? { title: titlePath.at(-1), titlePath } : null
    },
    get currentRetry() {
      return driver.attempt.index
    },
  }
  addEmitterMethods(Cypress, driver.events.ofSpec)
  addEmitterMethods(driver.cy, driver.events.ofAttempt)
  return Cypress
}
