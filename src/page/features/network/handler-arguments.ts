import type { Stub } from '../../../shared/protocol/routes'
import { UsageError } from '../../engine/errors'
import type { RequestView, ResponseView } from './messages'
import { toStub, toStubFromShorthand } from './route-arguments'

export type Handler = (message: object) => unknown

const RESPONSE_EVENTS = ['before:response', 'response', 'after:response'] as const
export type Stage = (typeof RESPONSE_EVENTS)[number] | 'continue'

/** How a handler has dealt with its request or response so far. */
export interface Outcome {
  /** No later handler sees the message. */
  isFinal: boolean
  stub?: Stub
  /** The handler has returned, and any promise of it has settled. */
  isOver: boolean
}

interface RequestCalls {
  listen(stage: Stage, listener: Handler): void
  onReply(): void
}

/** Gives a request the methods of a handler's `req`. */
export function addRequestMethods(req: RequestView, { listen, onReply }: RequestCalls): Outcome {
  const outcome: Outcome = { isFinal: false, isOver: false }
  const conclude = (method: string, stub?: Stub): void => {
    if (outcome.isOver)
      throw new UsageError(
        `\`req.${method}()\` was called after the request handler finished executing. Return a promise from the handler to answer later.`,
      )
    if (outcome.isFinal)
      throw new UsageError(
        '`req.reply()` and/or `req.continue()` were called to signal request completion multiple times, but a request can only be completed once.',
      )
    outcome.isFinal = true
    outcome.stub = stub
    if (stub) onReply()
  }
  const proceed = (method: string, callback?: unknown): void => {
    if (callback !== undefined && typeof callback !== 'function')
      throw new UsageError('`req.continue` requires the parameter to be a function.')
    conclude(method)
    if (callback) listen('continue', callback as Handler)
  }
  Object.assign(req, {
    continue: (callback?: unknown) => proceed('continue', callback),
    reply: (...args: unknown[]) =>
      args[0] === undefined || typeof args[0] === 'function'
        ? proceed('reply', args[0])
        : conclude('reply', toStubFromShorthand(args, 'req.reply')),
    destroy: () => conclude('destroy', { forceNetworkError: true }),
    redirect: (location: string, statusCode = 302) =>
      conclude('redirect', toStub({ statusCode, headers: { location } }, 'req.redirect')),
    on: (event: (typeof RESPONSE_EVENTS)[number], listener: Handler): object => {
      if (!RESPONSE_EVENTS.includes(event))
        throw new UsageError(
          `An invalid event name was passed as the first parameter to \`req.on()\`: \`${event}\`. Use one of: ${RESPONSE_EVENTS.join(', ')}.`,
        )
      if (typeof listener !== 'function')
        throw new UsageError('`req.on()` requires the second parameter to be a function.')
      listen(event, listener)
      return req
    },
  })
  return outcome
}

/** Gives a response the methods of a handler's `res`. */
export function addResponseMethods(res: ResponseView): Outcome {
  const outcome: Outcome = { isFinal: false, isOver: false }
  Object.assign(res, {
    send(...args: unknown[]): void {
      if (outcome.isOver)
        throw new UsageError(
          '`res.send()` was called after the response handler finished executing. Return a promise from the handler to answer later.',
        )
      if (outcome.isFinal)
        throw new UsageError(
          '`res.send()` was called multiple times in a response handler, but the response can only be sent once.',
        )
      outcome.stub = args[0] === undefined ? undefined : toStubFromShorthand(args, 'res.send')
      outcome.isFinal = true
    },
    setDelay: (delay: number): object => Object.assign(res, { delay }),
    setThrottle: (throttleKbps: number): object => Object.assign(res, { throttleKbps }),
  })
  return outcome
}
