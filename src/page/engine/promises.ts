import { isCy } from './chainer'
import type { Command } from './command'
import { CommandError } from './errors'
import { after, isThenable, now } from './timers'

/** A chain has a `then` too, but is no promise. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return isThenable(value) && !isCy(value)
}

/** How long to wait for a promise that Cypress waits for without end, such as a custom command's. */
export function longestWait({ taskTimeout }: { readonly taskTimeout: number }): number {
  return 10 * taskTimeout
}

export function neverResolved(name: string, timeout: number): Error {
  return new CommandError(
    `\`cy.${name}()\` timed out after waiting \`${timeout}ms\`: it was given a promise that never resolved.`,
  )
}

/** Waits for a command's promise until the timeout, or until the command's deadline if that is later. */
export function inTime(
  command: Command,
  promise: PromiseLike<unknown>,
  { timeout, signal }: { timeout: number; signal: AbortSignal },
): Promise<unknown> {
  const started = now()
  return new Promise((resolve, reject) => {
    let cancel = after(timeout, function check(): void {
      const left = (command.deadline ?? 0) - now()
      if (left > 0) cancel = after(Math.min(left, timeout), check)
      else reject(neverResolved(command.name, Math.max(timeout, Math.round((command.deadline ?? 0) - started))))
    })
    const stop = (): void => {
      cancel()
      signal.removeEventListener('abort', stop)
    }
    if (signal.aborted) stop()
    else signal.addEventListener('abort', stop)
    Promise.resolve(promise).then(resolve, reject).finally(stop)
  })
}
