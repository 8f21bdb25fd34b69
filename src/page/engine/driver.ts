import type { Remote } from '../../shared/protocol/link'
import type { Boot, HostApi } from '../../shared/protocol/rpc'
import type { Settings } from '../../shared/protocol/settings'
import { relaxDomain } from '../../shared/protocol/sites'
import { App } from '../app/app'
import type { AppFrame } from '../app/frame'
import type { Interactive } from '../features/interactive/interactive'
import { Journal } from '../mocha/journal'
import { waitForRequest } from '../features/network/waiting'
import { Stores } from '../features/stores/stores'
import { Attempt } from './attempt'
import { takeAwait } from './awaiting'
import { CHAIN, Chainer, Cy } from './chainer'
import { Chain, Command } from './command'
import { UsageError } from './errors'
import { Events } from './events'
import type { Queue } from './queue'
import { Registry } from './registry'

/** The state of one runner page: what lasts for the spec, and pointers to what is running now. */
export class Driver {
  readonly settings: Settings
  readonly host: Remote<HostApi>
  readonly journal: Journal
  readonly app: App
  readonly stores = new Stores(this)
  readonly cy = new Cy()
  readonly events = new Events((error) => this.fail(error))
  readonly commands = new Registry((name) => this.#expose(name))

  attempt = new Attempt('', [], 0)
  /** Where commands go. Absent between tests and hooks. */
  queue: Queue | undefined
  runnable: Mocha.Runnable | undefined
  /** Ends the running test or hook. Absent between them. */
  interrupt: ((error: Error) => void) | undefined
  /** Takes the runner to another origin, where the attempt starts again. False when it has been there already. */
  moveTo: (origin: string) => Promise<false> = async () => false
  /** A `cy.origin` frame has no routes of its own, and asks the runner page instead. */
  waitForRequest = waitForRequest
  /** Wraps the clearing of cookies and storage before an attempt. */
  aroundIsolation = (isolate: () => Promise<void>): Promise<void> => isolate()
  /** Present in `leyland open`. */
  interactive: Interactive | undefined
  #unclaimedError: Error | undefined

  constructor(
    readonly boot: Boot,
    host: Remote<HostApi>,
    frame: AppFrame,
  ) {
    this.settings = boot.settings
    if (boot.settings.injectDocumentDomain) relaxDomain(document)
    this.journal = new Journal(boot.handover?.calls ?? {}, () => this.attempt.runnableId)
    this.host = this.journal.watch(host)
    this.app = new App(this, frame)
  }

  /** `this` in the spec's functions. */
  get mochaContext(): Mocha.Context | undefined {
    return this.runnable?.ctx
  }

  /** Fails the test from outside the queue. With nothing running, the error waits for whatever runs next. */
  fail(error: Error): void {
    if (this.interrupt) this.interrupt(error)
    else this.#unclaimedError ??= error
  }

  takeUnclaimedError(): Error | undefined {
    const error = this.#unclaimedError
    this.#unclaimedError = undefined
    return error
  }

  throwUnclaimedError(): void {
    const error = this.takeUnclaimedError()
    if (error) throw error
  }

  #expose(name: string): void {
    const call = (chainer: Chainer, args: unknown[]): unknown => this.#call(name, chainer, args)
    Object.assign(this.cy, { [name]: (...args: unknown[]) => call(new Chainer(new Chain()), args) })
    Object.assign(Chainer.prototype, {
      [name](this: Chainer, ...args: unknown[]) {
        return call(this, args)
      },
    })
  }

  #call(name: string, chainer: Chainer, args: unknown[]): unknown {
    const definition = this.commands.get(name)!
    if (definition.kind === 'immediate') return definition.fn(...args)
    if (!this.queue) {
      throw new UsageError(`Cannot call \`cy.${name}()\` outside a running test. Move it into a test or a hook.`)
    }
    if (name === 'then' && takeAwait(this.queue, chainer[CHAIN], args)) return undefined
    const form = (args.some((arg) => typeof arg === 'function') && definition.withCallback) || definition
    this.queue.add(new Command(form, args, chainer[CHAIN]))
    return chainer
  }
}
