import { describeBody } from '../../observers/request-details'
import type { HttpResponse } from '../../../shared/protocol/http'
import type { InterceptedRequest, RequestFailure, RequestVerdict, Stub } from '../../../shared/protocol/routes'
import type { RequestEntry } from '../../../shared/timeline/entry'
import type { Engine } from '../../engine/engine'
import { CommandError, toError, UsageError, withMessage } from '../../engine/errors'
import { isThenable, withTimeout } from '../../engine/timers'
import { editedRequest, editedResponse, viewRequest, viewResponse } from './messages'
import type { RequestView, ResponseView } from './messages'
import { toStub, toStubFromShorthand } from './route-arguments'

export type Handler = (message: object) => unknown

/** What `cy.wait('@alias')` yields. */
export interface Interception {
  id: string
  state: 'Received' | 'Complete' | 'Errored'
  request: RequestView
  response?: ResponseView
  error?: Error
}

const RESPONSE_EVENTS = ['before:response', 'response', 'after:response'] as const
type Stage = (typeof RESPONSE_EVENTS)[number] | 'continue'

/** One request that routes have matched, from its handlers to its end. */
export class Exchange {
  readonly interception: Interception
  readonly routeIds = new Set<number>()
  /** How many of its request handlers are still running. */
  runningHandlers = 0
  readonly #listeners: Record<Stage, Handler[]> = {
    'before:response': [],
    continue: [],
    response: [],
    'after:response': [],
  }

  constructor(
    private readonly engine: Engine,
    request: InterceptedRequest,
    readonly entry: RequestEntry,
  ) {
    this.interception = { id: request.id, state: 'Received', request: this.#view(request) }
  }

  #view(request: InterceptedRequest): RequestView {
    return viewRequest({ ...request, resourceType: this.entry.api ?? request.resourceType })
  }

  /** A handler's error fails the test, and the request with it. */
  async #call(handler: Handler, message: object, phase: 'request' | 'response'): Promise<void> {
    const timeout = this.engine.settings.defaultCommandTimeout
    const subject = `A ${phase} ${phase === 'request' ? 'callback passed to `cy.intercept()`' : 'handler'}`
    try {
      const returned = handler(message)
      const explain = (): Error =>
        new CommandError(
          `it timed out after returning a Promise that took more than the \`defaultCommandTimeout\` of \`${timeout}ms\` to resolve.`,
        )
      if (isThenable(returned)) await withTimeout(returned, timeout, explain)
    } catch (thrown) {
      const error = toError(thrown)
      const { method, url } = this.interception.request
      this.engine.fail(
        withMessage(error, `${subject} threw an error while intercepting ${method} ${url}:\n\n${error.message}`),
      )
      throw error
    }
  }

  async runRequestHandler(handler: Handler, request: InterceptedRequest): Promise<RequestVerdict> {
    const { alias, followRedirect, responseTimeout } = this.interception.request
    const view = { ...this.#view(request), alias, followRedirect, responseTimeout }
    let final = false
    let isOver = false
    let stub: Stub | undefined
    const conclude = (method: string, answer?: Stub): void => {
      if (isOver)
        throw new UsageError(
          `\`req.${method}()\` was called after the request handler finished executing. Return a promise from the handler to answer later.`,
        )
      if (final)
        throw new UsageError(
          '`req.reply()` and/or `req.continue()` were called to signal request completion multiple times, but a request can only be completed once.',
        )
      final = true
      stub = answer
    }
    const proceed = (method: string, callback?: unknown): void => {
      if (callback !== undefined && typeof callback !== 'function')
        throw new UsageError('`req.continue` requires the parameter to be a function.')
      conclude(method)
      if (callback) this.#listeners.continue.push(callback as Handler)
    }
    const req = Object.assign(view, {
      continue: (callback?: unknown) => proceed('continue', callback),
      reply: (...args: unknown[]) =>
        args.length === 0 || typeof args[0] === 'function'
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
        this.#listeners[event].push(listener)
        return req
      },
    })
    this.runningHandlers++
    await this.#call(handler, req, 'request').finally(() => {
      isOver = true
      this.runningHandlers--
    })

    const edited = editedRequest(request, req)
    const options = { followRedirect: req.followRedirect, responseTimeout: req.responseTimeout }
    this.interception.request = { ...this.#view({ ...request, ...edited }), ...(req.alias && { alias: req.alias }) }
    for (const [key, value] of Object.entries(options))
      if (value !== undefined) Object.assign(this.interception.request, { [key]: value })
    const wantsResponse = this.#beforeDelivery.length > 0
    return { request: edited, final, stub, wantsResponse, ...options }
  }

  get #beforeDelivery(): Handler[] {
    return [...this.#listeners['before:response'], ...this.#listeners.continue, ...this.#listeners.response]
  }

  async runResponseHandlers(response: HttpResponse): Promise<Stub> {
    let sent: Stub | undefined
    let isOver = false
    const res = Object.assign(viewResponse(response, this.interception.request.url), {
      send(...args: unknown[]): void {
        if (isOver)
          throw new UsageError(
            '`res.send()` was called after the response handler finished executing. Return a promise from the handler to answer later.',
          )
        if (sent)
          throw new UsageError(
            '`res.send()` was called multiple times in a response handler, but the response can only be sent once.',
          )
        sent = args.length > 0 ? toStubFromShorthand(args, 'res.send') : {}
      },
      setDelay: (delay: number): object => Object.assign(res, { delay }),
      setThrottle: (throttleKbps: number): object => Object.assign(res, { throttleKbps }),
    })
    for (const handler of this.#beforeDelivery) if (!sent) await this.#call(handler, res, 'response')
    isOver = true
    const edited = editedResponse(response, res)
    if (sent?.fixture) delete edited.headers!['content-type']
    const changes = Object.fromEntries(Object.entries(sent ?? {}).filter(([, value]) => value !== undefined))
    return {
      ...edited,
      ...(sent?.status && { statusText: undefined }),
      ...changes,
      headers: { ...edited.headers, ...sent?.headers },
    }
  }

  receive(response: HttpResponse, stubbed: boolean): void {
    this.entry.status = response.status
    this.entry.stubbed = stubbed
    const { request } = this.interception
    const { headers, body } = (this.interception.response = viewResponse(response, request.url))
    this.engine.attempt.tracer?.describe(this.entry, {
      'Request headers': request.headers,
      'Request body': describeBody(request.body),
      'Response headers': headers,
      'Response body': describeBody(body),
    })
  }

  async complete(): Promise<void> {
    for (const handler of this.#listeners['after:response'])
      await this.#call(handler, this.interception.response!, 'response')
    this.interception.state = 'Complete'
  }

  fail({ error, code, forced }: RequestFailure): void {
    const { interception, entry } = this
    entry.error = error
    entry.stubbed = forced
    this.engine.attempt.tracer?.changed(entry)
    interception.state = 'Errored'
    interception.error = Object.assign(new Error(error), { code })
    // A handler was waiting to check the response, and now never will.
    if (this.#listeners.continue.length === 0 || forced) return
    const cause =
      'A callback was provided to intercept the upstream response, but a network error occurred while making the request'
    this.engine.fail(new CommandError(`${cause}:\n\n${error}\n\n${entry.method} ${entry.url}`))
  }
}
