import Bluebird from 'bluebird'
import type { Command, CommandAttributes } from '../engine/command'
import type { Runtime } from '../app/runtime'
import { CommandError, toError, UsageError, withMessage } from '../engine/errors'
import { retryWithAssertions } from '../engine/query-step'
import { Subject } from '../engine/subject'
import { now, sleep, unlessAborted } from '../engine/timers'

const RETRY_INTERVAL = 50

/** The options of the plugin's command. Plugins read and write `error` here between tries. */
interface RetryOptions {
  timeout?: number
  interval?: number
  error?: unknown
}

interface VerifyCallbacks extends Pick<CommandAttributes, 'ensureExistenceFor' | 'onFail'> {
  onRetry?: () => unknown
}

function runningCommand({ engine: { queue } }: Runtime, api: string): { command: Command; signal: AbortSignal } {
  if (queue?.current) return { command: queue.current, signal: queue.signal }
  throw new UsageError(`\`cy.${api}()\` can only be called from inside a command.`)
}

/** A retry loop ends by itself, so the queue's timeout for the command's promise waits for it. */
async function withoutDeadline<Value>(runtime: Runtime, command: Command, loop: () => Promise<Value>): Promise<Value> {
  if (command.deadline === Infinity) return loop()
  command.deadline = Infinity
  try {
    return await loop()
  } finally {
    command.deadline = now() + runtime.engine.settings.defaultCommandTimeout
  }
}

/** The value that each command's `onRetry` last came back with, while its assertions are being retried. */
const lookups = new WeakMap<Command, { latest: unknown }>()

/** `onRetry` looks the value up again and calls back here. Only the first call runs a loop. */
async function verify(
  runtime: Runtime,
  value: unknown,
  options: RetryOptions,
  callbacks: VerifyCallbacks,
): Promise<unknown> {
  const { command, signal } = runningCommand(runtime, 'verifyUpcomingAssertions')
  const running = lookups.get(command)
  if (running) return (running.latest = value)

  const lookup = { latest: value }
  const { onRetry, onFail, ensureExistenceFor } = callbacks
  command.set({
    ensureExistenceFor,
    timeout: options.timeout ?? command.attributes.timeout,
    onFail: (error) => onFail?.((options.error = error)),
  })
  const assertions = command.upcomingAssertions()
  const subject = Subject.of(value, async () => {
    await onRetry?.()
    return lookup.latest
  })
  const check = { command, assertions, subject, signal, read: () => subject.resolve() }
  lookups.set(command, lookup)
  try {
    const checked = await withoutDeadline(runtime, command, () => retryWithAssertions(runtime, check))
    for (const assertion of assertions) assertion.state = 'passed'
    return checked.value
  } finally {
    lookups.delete(command)
  }
}

/** When each loop began. The plugin passes the same options to each of its tries. */
const loopStarts = new WeakMap<RetryOptions, number>()

/** Calls `again` after a pause, or throws `options.error` once the time is up. */
async function retryOnce(runtime: Runtime, again: () => unknown, options: RetryOptions): Promise<unknown> {
  const { command, signal } = runningCommand(runtime, 'retry')
  const timeout = options.timeout ?? runtime.engine.settings.defaultCommandTimeout
  if (!loopStarts.has(options)) loopStarts.set(options, now())
  if (now() - loopStarts.get(options)! >= timeout) {
    const error = toError(options.error ?? new CommandError(`\`cy.${command.name}()\` never succeeded.`))
    const message = `Timed out retrying after ${timeout}ms: ${error.message}`
    // Inside the other loop, the error must not start that one again.
    throw Object.assign(withMessage(error, message), { retry: false })
  }
  await withoutDeadline(runtime, command, async () => {
    await unlessAborted(sleep(options.interval ?? RETRY_INTERVAL), signal)
    await runtime.app.whenLoaded(signal)
  })
  return again()
}

/** How commands retried and timed themselves before queries existed. */
export function retryingApi(runtime: Runtime): object {
  const { cy, settings } = runtime.engine
  const timeouts = new WeakMap<Command, number>()
  const setTimeLeft = (ms: number): object => {
    // Outside a command there is nothing to time: each command starts its own clock.
    if (runtime.engine.queue?.current) runtime.engine.queue.current.deadline = now() + ms
    return cy
  }
  return {
    verifyUpcomingAssertions: (value: unknown, options: RetryOptions = {}, callbacks: VerifyCallbacks = {}) =>
      Bluebird.resolve(verify(runtime, value, options, callbacks)),
    retry: (again: () => unknown, options: RetryOptions) => Bluebird.resolve(retryOnce(runtime, again, options)),
    clearTimeout: () => setTimeLeft(Infinity),
    timeout(ms?: number, isAdded = false): unknown {
      const command = runtime.engine.queue?.current
      const current = (command && timeouts.get(command)) ?? settings.defaultCommandTimeout
      if (!ms) return current
      const next = isAdded ? current + ms : ms
      if (command) timeouts.set(command, next)
      return setTimeLeft(next)
    },
  }
}
