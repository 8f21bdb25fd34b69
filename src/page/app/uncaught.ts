import type { TestError } from '../../shared/protocol/results'
import { UNCAUGHT_MESSAGE } from '../../shared/protocol/rpc'
import type { Engine } from '../engine/engine'
import type { AppFrame } from './frame'
import { toError, withMessage } from '../engine/errors'
import { notePageEvent } from './page-hooks'

const REMEDIES = {
  application: 'To let a test go on after it, return false from an `uncaught:exception` listener.',
  test: 'It was thrown outside the command queue, where nothing could catch it.',
}

const CROSS_ORIGIN_HINT =
  ' The browser hides the errors of a cross origin script unless it is loaded with `crossorigin`.'

function report(engine: Engine, source: keyof typeof REMEDIES, thrown: unknown, promise?: Promise<unknown>): void {
  const original = toError(thrown)
  // `this.skip()` works by throwing, and the runner has heard of it already.
  if (engine.runnable?.pending) return
  notePageEvent(engine, 'uncaught exception', `${original.name}: ${original.message}`)
  // The app may still hold the original, so the listeners get a copy to read and the runner one to reword.
  const error = Object.assign(Object.create(Object.getPrototypeOf(original) as object) as Error, original)
  for (const key of ['name', 'stack'] as const) {
    Object.defineProperty(error, key, { value: original[key], writable: true, configurable: true })
  }
  const cause = promise ? ' It was caused by an unhandled promise rejection.' : ''
  withMessage(
    error,
    `The following error originated from your ${source} code, not from Cypress.${cause}\n\n` +
      `  > ${original.message}\n\n${REMEDIES[source]}`,
  )
  const answers =
    source === 'application' ? engine.events.notify('uncaught:exception', error, engine.runnable, promise) : []
  if (!answers.includes(false)) engine.fail(error)
}

/** Fails the test on the errors of a page that has no driver at its origin. */
export function listenForForeignErrors(engine: Engine, frame: AppFrame): void {
  addEventListener('message', ({ source, data }) => {
    const error = (data as Record<string, TestError> | undefined)?.[UNCAUGHT_MESSAGE]
    if (error && frame.holds(source as Window)) report(engine, 'application', Object.assign(new Error(), error))
  })
}

/** Listeners that fail the test on a window's uncaught errors and unhandled rejections. */
export function uncaughtListeners(engine: Engine, source: keyof typeof REMEDIES): Record<string, EventListener> {
  return {
    error(event) {
      const { error, message, filename, lineno, colno } = event as ErrorEvent
      // A failed image or script bubbles no error, but apps dispatch plain `error` events of their own.
      if (message === undefined) return
      const stack = `Error: ${message}\n    at ${filename}:${lineno}:${colno}`
      const hint = message === 'Script error.' ? CROSS_ORIGIN_HINT : ''
      report(engine, source, error ?? Object.assign(new Error(message + hint), { stack }))
    },
    unhandledrejection(event) {
      const { reason, promise } = event as PromiseRejectionEvent
      report(engine, source, reason, promise)
    },
  }
}
