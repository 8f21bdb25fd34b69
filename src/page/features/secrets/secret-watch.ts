import type { AppEntry } from '../../../shared/timeline/entry'
import { SecretFinder } from '../../../shared/timeline/secret-finder'
import { SecretKeys } from '../../../shared/timeline/secret-keys'
import type { AppPlugin } from '../../app/app'
import type { Runtime } from '../../app/runtime'
import { noteSecret } from '../../app/tracing'
import type { Command } from '../../engine/command'
import { ignore } from '../../engine/ignored'
import type { RequestWatch } from '../../observers/requests'
import { wrapMethod } from '../../observers/wrap'
import type { AppWindow } from '../../observers/wrap'

const CONSOLE_LEVELS = ['log', 'info', 'warn', 'error', 'debug'] as const

/**
 * Tells Node of each secret as it passes. One test's trace may hold a token that only an earlier test, which left no
 * trace, has shown to be one; and a cookie may be gone by the time a test fails.
 */
export class SecretWatch implements AppPlugin {
  readonly #runtime: Runtime
  readonly #finder: SecretFinder
  #cookieCheck: Promise<unknown> = Promise.resolve()
  #isCookieCheckWaiting = false

  constructor(runtime: Runtime) {
    const { mask } = runtime.engine.settings
    const keys = new SecretKeys(Array.isArray(mask) ? mask : [])
    this.#runtime = runtime
    this.#finder = new SecretFinder(keys, (text, kind) => noteSecret(runtime, text, kind))
    const events = runtime.engine.events.ofDriver
    events.on('command:enqueued', ({ args }: { args: unknown }) => this.#finder.inValue(args))
    events.on('command:end', (command: Command) => this.#finder.inValue(command.get('subject')))
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The listeners of this event are awaited.
    events.on('test:before:after:run:async', () => this.#searchAttempt())
    runtime.app.afterPageChange.add(() => runtime.app.frame.isOpen && this.#checkCookies())
  }

  /** A server's cookies are known only to the browser. Checks that would queue up are one. */
  #checkCookies(): void {
    if (this.#isCookieCheckWaiting) return
    this.#isCookieCheckWaiting = true
    this.#cookieCheck = this.#cookieCheck.then(() => {
      this.#isCookieCheckWaiting = false
      return this.#runtime.host.learnCookies().catch(ignore('reading the cookies to mask'))
    })
  }

  pageStarted(window: AppWindow): () => void {
    const finder = this.#finder
    for (const level of CONSOLE_LEVELS) {
      wrapMethod(window.console, level, (call, args) => {
        finder.inValue(args)
        return call()
      })
    }
    wrapMethod(window.Storage.prototype, 'setItem', (call, [key, value]) => {
      finder.underKey(key, value)
      return call()
    })
    const cookie = Object.getOwnPropertyDescriptor(window.Document.prototype, 'cookie')!
    wrapMethod(cookie, 'set', (call, [line]) => {
      finder.underKey('set-cookie', line)
      return call()
    })
    Object.defineProperty(window.Document.prototype, 'cookie', cookie)
    return () => {}
  }

  requestStarted({ url }: { url: string }): RequestWatch {
    this.#finder.inText(url)
    return { describe: (details) => this.#finder.inValue(details), end: () => this.#checkCookies() }
  }

  #searchPage(): void {
    const { frame, isReachable } = this.#runtime.app
    if (!frame.isOpen || !isReachable) return
    const { document, localStorage, sessionStorage } = frame.window
    for (const { value } of document.querySelectorAll<HTMLInputElement>('input[type=password]'))
      noteSecret(this.#runtime, value, 'field')
    for (const storage of [localStorage, sessionStorage]) this.#finder.inValue({ ...storage })
  }

  #searchStores(): void {
    const { entries } = this.#runtime.engine.attempt.timeline
    const series = new Set<object>()
    const values: unknown[] = []
    for (const { live } of entries as AppEntry[]) {
      if (!live) continue
      values.push(live.data, series.has(live.series) ? undefined : live.moment.state)
      series.add(live.series)
      for (const { path, after } of live.moment.changes)
        values.push(path.reduceRight((inner: unknown, key) => new Map([[key, inner]]), after))
    }
    this.#finder.inValue(values)
  }

  async #searchAttempt(): Promise<void> {
    this.#checkCookies()
    this.#searchStores()
    try {
      this.#searchPage()
    } catch (error) {
      // A sandboxed page has no storage.
      ignore('looking for secrets in the page')(error)
    }
    await this.#cookieCheck
  }
}
