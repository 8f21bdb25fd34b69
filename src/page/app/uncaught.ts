import type { TestError } from '../../shared/protocol/results'
import { UNCAUGHT_MESSAGE } from '../../shared/protocol/rpc'
import type { Engine } from '../engine/engine'
import type { AppFrame } from './frame'
import { FINISHED, withMessage } from '../engine/errors'
import { copyError } from './copy-error'
import { notePageEvent } from './page-hooks'

const REMEDIES = {
  application: 'To let a test go on after it, return false from an `uncaught:exception` listener.',
  test: 'It was thrown outside the command queue, where nothing could catch it.',
}

const CROSS_ORIGIN_HINT =
  ' The browser hides the errors of a cross origin script unless it is loaded with `crossorigin`.'

function report(engine: Engine, source: keyof typeof REMEDIES, thrown: unknown, promise?: Promise<unknown>): void {
  // `this.skip()` works by throwing, and the runner has heard of it already.
  if (engine.runnable?.pending) return
  // Work that nobody awaits, such as a `cy.now()`, is cut short when its test or hook ends.
  if (thrown === FINISHED) return
  const error = copyError(thrown)
  const { name, message } = error
  notePageEvent(engine, 'uncaught exception', `${name}: ${message}`)
  const cause = promise ? ' It was caused by an unhandled promise rejection.' : ''
  withMessage(
    error,
    `The following error originated from your ${source} code, not from Cypress.${cause}\n\n` +
      `  > ${message}\n\n${REMEDIES[source]}`,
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
      const isObject = typeof error === 'object' && error !== null
      report(engine, source, isObject ? error : Object.assign(new Error(message + hint), { stack }))
    },
    unhandledrejection(event) {
      // Bluebird dispatches an event of its own, with both in `detail`.
      const { reason, promise } = ((event as CustomEvent).detail ?? event) as PromiseRejectionEvent
      report(engine, source, reason, promise)
    },
  }
}
