import type FakeTimers from '@sinonjs/fake-timers'
import { isDate, isPlainObject } from 'lodash'
import type { AppWindow } from '../observers/wrap'
import { preview } from '../../shared/timeline/print'
import { perAttempt } from '../engine/attempt'
import { command } from './built-in'
import type { Runtime } from '../app/runtime'
import { UsageError } from '../engine/errors'
import { loadFakeTimers } from './lazy-libraries'

/** Faking these would stall promises. */
const NEVER_FAKED = ['nextTick', 'queueMicrotask']

const clockOf = perAttempt((): { current?: Clock } => ({}))

/** What `cy.clock()` yields. As in Cypress, each new page starts at the clock's first time. */
class Clock {
  #fake: FakeTimers.Clock
  readonly #runtime: Runtime
  readonly #start: number
  readonly #methods: string[] | undefined

  constructor(runtime: Runtime, now: number, methods: string[] | undefined) {
    this.#runtime = runtime
    this.#methods = methods
    this.#start = now
    this.#fake = this.#install(runtime.app.window, now)
    runtime.app.beforePageScripts.add(this.bind)
    runtime.app.time.isFaked = true
    runtime.engine.attempt.onEnd(this.restore)
  }

  #install(window: AppWindow, now: number): FakeTimers.Clock {
    const timers = loadFakeTimers().withGlobal(window)
    const available = Object.keys(timers.timers).filter((name) => name in window && !NEVER_FAKED.includes(name))
    // `clearTimeout` may be given the id of a timer from before the clock.
    return timers.install({
      now,
      toFake: (this.#methods ?? available) as FakeTimers.FakeMethod[],
      shouldClearNativeTimers: true,
    })
  }

  bind = (window: AppWindow): void => {
    this.#fake = this.#install(window, this.#start)
  }

  tick = (ms: unknown = 0): number => {
    if (typeof ms !== 'number') {
      throw new UsageError(
        `\`clock.tick()\`/\`cy.tick()\` only accepts a number as their argument. You passed: \`${preview(ms)}\``,
      )
    }
    return this.#fake.tick(ms)
  }

  setSystemTime = (now?: number | Date): void => this.#fake.setSystemTime(now === undefined ? 0 : Number(now))

  details = (): { now: number; methods: string[] } => ({
    now: this.#fake.now,
    methods: (this.#fake as unknown as { methods: string[] }).methods,
  })

  restore = (): void => {
    const { app } = this.#runtime
    const { attempt, mochaContext } = this.#runtime.engine
    if (!app.beforePageScripts.delete(this.bind)) return
    app.time.isFaked = false
    if (app.frame.isOpen && app.isReachable) this.#fake.uninstall()
    clockOf(attempt).current = undefined
    if (mochaContext) mochaContext.clock = null
  }
}

const clock = command({ prevSubject: 'optional' }, (context, ...args: unknown[]) => {
  const { attempt, app, engine } = context
  const state = clockOf(attempt)
  if (state.current) return state.current
  const [now, methods] = args.map((arg) => (isPlainObject(arg) ? undefined : (arg ?? undefined)))
  if (now !== undefined && typeof now !== 'number' && !isDate(now)) {
    throw new UsageError(
      `\`cy.clock()\` only accepts a number or an \`options\` object for its first argument. You passed: \`${preview(now)}\``,
    )
  }
  if (methods !== undefined && !(Array.isArray(methods) && methods.every((name) => typeof name === 'string'))) {
    throw new UsageError(
      `\`cy.clock()\` only accepts an array of function names or an \`options\` object for its second argument. You passed: \`${preview(methods)}\``,
    )
  }
  app.ensureReachable('clock')
  state.current = new Clock(context, Number(now ?? 0), methods)
  engine.mochaContext!.clock = state.current
  return state.current
})

const tick = command({ prevSubject: 'optional' }, async (context, ms?: unknown) => {
  const { current } = clockOf(context.attempt)
  if (!current) throw new UsageError('`cy.tick()` cannot be called without first calling `cy.clock()`')
  current.tick(ms)
  await context.settle()
  return current
})

export const clockCommands = { clock, tick }
