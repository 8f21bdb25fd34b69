import { describeBody } from '../../observers/request-details'
import type { HttpResponse } from '../../../shared/protocol/http'
import type { InterceptedRequest, RequestFailure, RequestVerdict, Stub } from '../../../shared/protocol/routes'
import type { RequestEntry } from '../../../shared/timeline/entry'
import type { Attempt } from '../../engine/attempt'
import type { Engine } from '../../engine/engine'
import { CommandError, toError, withMessage } from '../../engine/errors'
import { ignore } from '../../engine/ignored'
import { isThenable, withTimeout } from '../../engine/timers'
import { addRequestMethods, addResponseMethods } from './handler-arguments'
import type { Handler, Stage } from './handler-arguments'
import { extended, isUnread } from './held-bodies'
import { hasEnded } from './interception'
import type { Interception } from './interception'
import { editableRequest, editedRequest, editedResponse, viewRequest, viewResponse, withSent } from './messages'
import type { RequestView, ResponseView } from './messages'

/** One route's part in an exchange. */
interface Part {
  interception: Interception
  listeners: { stage: Stage; listener: Handler }[]
}

const BEFORE_DELIVERY = ['before:response', 'continue', 'response'] as const

const describe = (view: { body: unknown }): unknown => (isUnread(view) ? '[large body]' : describeBody(view.body))

/** One request that routes have matched, from its handlers to its end. */
export class Exchange {
  /** As it was sent on, and as the app got it. Each route's interception has them as that route saw them. */
  request: RequestView
  response: ResponseView | undefined
  hasEnded = false
  /** In the order in which the routes matched. */
  readonly #parts: Part[] = []
  readonly #attempt: Attempt
  #runningHandlers = 0
  #isStubbed = false
  #hasHandlerFailed = false

  constructor(
    private readonly engine: Engine,
    request: InterceptedRequest,
    readonly entry: RequestEntry,
  ) {
    this.#attempt = engine.attempt
    this.request = this.#view(request)
  }

  #view(request: InterceptedRequest): RequestView {
    return viewRequest({ ...request, resourceType: this.entry.api ?? request.resourceType })
  }

  /** Notes that a route has matched, and gives that route's interception. */
  join(routeId: number, request: InterceptedRequest, isStubbed: boolean): Interception {
    const interception: Interception = {
      id: request.id,
      routeId: String(routeId),
      state: this.hasEnded ? 'Errored' : 'Received',
      request: this.#view(request),
      requestWaited: false,
      responseWaited: false,
    }
    this.#isStubbed ||= isStubbed
    this.#parts.push({ interception, listeners: [] })
    return interception
  }

  /** Whether the server, and no handler or stub, is what the request is waiting for. */
  get isWithServer(): boolean {
    return this.#runningHandlers === 0 && !this.#isStubbed
  }

  #listenersOf(stage: Stage, parts = this.#parts): Handler[] {
    return parts.flatMap(({ listeners }) => listeners.filter((one) => one.stage === stage).map((one) => one.listener))
  }

  /** A handler's error fails the test, and the request with it. Once that test has ended, it fails neither. */
  async #call(handler: Handler, message: object, phase: 'request' | 'response'): Promise<void> {
    const timeout = this.engine.settings.defaultCommandTimeout
    const subject = `A ${phase} ${phase === 'request' ? 'callback passed to `cy.intercept()`' : 'handler'}`
    this.#runningHandlers++
    try {
      const returned = handler(message)
      const explain = (): Error =>
        new CommandError(
          `it timed out after returning a Promise that took more than the \`defaultCommandTimeout\` of \`${timeout}ms\` to resolve.`,
        )
      if (isThenable(returned)) await withTimeout(returned, timeout, explain)
    } catch (thrown) {
      if (this.engine.attempt !== this.#attempt) return ignore('running a handler of a test that has ended')(thrown)
      const error = toError(thrown)
      const { method, url } = this.request
      this.#hasHandlerFailed = true
      this.engine.fail(
        withMessage(error, `${subject} threw an error while intercepting ${method} ${url}:\n\n${error.message}`),
      )
      throw error
    } finally {
      this.#runningHandlers--
    }
  }

  /** Runs the handler of the route that joined last. `onAlias` hears of a `req.alias` when the handler is over. */
  async runRequestHandler(
    handler: Handler,
    request: InterceptedRequest,
    onAlias: (alias: string) => void,
  ): Promise<RequestVerdict> {
    const { interception, listeners } = this.#parts.at(-1)!
    const defaultTimeout = this.engine.settings.responseTimeout
    const { followRedirect, responseTimeout = defaultTimeout } = this.request
    const req = editableRequest(extended(this.#view(request), { followRedirect, responseTimeout }))
    let onReply = (): void => {}
    const replied = new Promise<void>((resolve) => (onReply = resolve))
    const outcome = addRequestMethods(req, {
      listen: (stage, listener) => listeners.push({ stage, listener }),
      onReply,
    })
    const call = this.#call(handler, req, 'request').finally(() => {
      outcome.isOver = true
      if (req.alias) onAlias(req.alias)
    })
    // A reply goes out at once, even if the handler's promise is still open.
    await Promise.race([call, replied])

    const edited = editedRequest(request, req)
    const options = {
      ...(req.followRedirect !== undefined && { followRedirect: req.followRedirect }),
      responseTimeout: req.responseTimeout,
    }
    this.request = extended(this.#view({ ...request, ...edited }), options)
    const alias = req.alias ?? interception.request.alias
    interception.request = extended(this.request, alias ? { alias } : {})
    if (!hasEnded(interception)) interception.state = 'Intercepted'
    this.#isStubbed ||= outcome.stub !== undefined
    const wantsResponse = BEFORE_DELIVERY.some((stage) => this.#listenersOf(stage).length > 0)
    return { request: edited, final: outcome.isFinal, stub: outcome.stub, wantsResponse, ...options }
  }

  async runResponseHandlers(original: HttpResponse): Promise<Stub> {
    const view = (answer: Stub): ResponseView =>
      viewResponse({ ...original, ...answer } as HttpResponse, this.request.url)
    let answer: Stub = original
    for (const stage of BEFORE_DELIVERY) {
      for (const part of this.#parts) {
        const { interception } = part
        const listeners = this.#listenersOf(stage, [part])
        // A route with no callback sees the response as it is when a callback would have.
        if (stage === 'continue' && listeners.length === 0) interception.response = view(answer)
        for (const listener of listeners) {
          if (this.hasEnded) return answer
          const res = Object.assign(view(answer), { delay: answer.delay, throttleKbps: answer.throttleKbps })
          const outcome = addResponseMethods(res)
          interception.state = 'ResponseReceived'
          await this.#call(listener, res, 'response').finally(() => (outcome.isOver = true))
          answer = withSent(editedResponse({ ...original, ...answer } as HttpResponse, res), outcome.stub)
          if (!hasEnded(interception)) interception.state = 'ResponseIntercepted'
          // Only Node can read a fixture, so that response is known when it is delivered.
          interception.response = answer.fixture ? undefined : view(answer)
          if (outcome.isFinal) return answer
        }
      }
    }
    return answer
  }

  receive(response: HttpResponse, stubbed: boolean): void {
    if (this.hasEnded) return
    this.entry.status = response.status
    this.entry.stubbed = stubbed
    const { request } = this
    this.response = viewResponse(response, request.url)
    for (const [index, { interception }] of this.#parts.entries()) {
      // Each gets a copy of its own, as specs change what they are given.
      interception.response ??= index === 0 ? this.response : viewResponse(response, request.url)
    }
    this.#attempt.tracer?.describe(this.entry, {
      'Request headers': request.headers,
      'Request body': describe(request),
      'Response headers': this.response.headers,
      'Response body': describe(this.response),
    })
  }

  async complete(): Promise<void> {
    if (this.hasEnded) return
    this.hasEnded = true
    for (const { interception } of this.#parts) interception.state = 'Complete'
    for (const listener of this.#listenersOf('after:response')) await this.#call(listener, this.response!, 'response')
  }

  #end(error: Error): void {
    this.hasEnded = true
    for (const { interception } of this.#parts) Object.assign(interception, { state: 'Errored', error })
  }

  /** The app has given the request up. One that `isForgotten` stays open for good, so that waits pass over it. */
  cancel({ isForgotten }: { isForgotten: boolean }): void {
    if (this.hasEnded || this.response) return
    if (isForgotten) this.hasEnded = true
    else this.#end(new Error('The browser closed the request before its response was complete.'))
  }

  fail({ error, code, forced }: RequestFailure): void {
    if (this.hasEnded) return
    const { entry } = this
    entry.error = error
    entry.stubbed = forced
    this.#attempt.tracer?.changed(entry)
    this.#end(Object.assign(new Error(error), { code }))
    // The handler's own error has failed the test, and is what ended the request.
    if (this.#hasHandlerFailed) return
    // A handler was waiting to check the response, and now never will.
    if (this.#listenersOf('continue').length === 0 || forced) return
    const cause =
      code === 'ESOCKETTIMEDOUT'
        ? `the request timed out after the \`responseTimeout\` of \`${this.request.responseTimeout}ms\``
        : 'a network error occurred while making the request'
    const message = `A callback was provided to intercept the upstream response, but ${cause}`
    this.engine.fail(new CommandError(`${message}:\n\n${error}\n\n${entry.method} ${entry.url}`))
  }
}
