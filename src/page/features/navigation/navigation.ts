import { isObject, isPlainObject } from 'lodash'
import type { AppWindow } from '../../observers/wrap'
import { isOkStatus, normalizeHeaders } from '../../../shared/protocol/http'
import type { FetchedPage, HttpRequest } from '../../../shared/protocol/http'
import { preview } from '../../../shared/timeline/print'
import type { CommandContext, CommonOptions } from '../../app/command-context'
import { askApp, reachesAnyOrigin } from '../../app/page-facts'
import { command } from '../../commands/built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { ignore } from '../../engine/ignored'
import { now } from '../../engine/timers'
import type { BuiltIn } from '../../commands/built-in'
import { baseUrlOf } from '../network/base-url'
import { encodeBody } from '../network/bodies'
import { readSendOptions, takeAuthorization } from '../network/send-options'
import type { SharedOptions } from '../network/send-options'
import { encodeQuery, joinUrl, qualifyUrl, withQuery } from '../network/urls'
import { visitOf } from './visited'

/** Takes the runner to another origin, where the attempt starts again. It resolves only if the runner stays. */
export type MoveRunner = (origin: string) => Promise<void>

type PageCallback = (this: unknown, window: AppWindow) => unknown

interface VisitOptions extends SharedOptions {
  onBeforeLoad?: PageCallback
  onLoad?: PageCallback
}

function readVisitArguments(first: unknown, second: VisitOptions | undefined): VisitOptions & { url: string } {
  const options = (isObject(first) ? { ...first } : { ...second, url: first }) as VisitOptions
  if (second?.url !== undefined && first) {
    throw new UsageError('`cy.visit()` must be called with only one `url`. You specified two urls.')
  }
  if (typeof options.url !== 'string') {
    throw new UsageError(
      '`cy.visit()` must be called with a `url` or an `options` object containing a `url` as its 1st argument',
    )
  }
  const { method = 'GET' } = options
  if (!['GET', 'POST'].includes(String(method).toUpperCase())) {
    throw new UsageError(
      `\`cy.visit()\` was called with an invalid method: \`${method}\`. Method can only be \`GET\` or \`POST\`.`,
    )
  }
  const scheme = /^([a-z][a-z\d+.-]*):\/\//i.exec(options.url)?.[1]
  if (scheme && !/^https?$/i.test(scheme)) {
    throw new UsageError(
      `\`cy.visit()\` failed because the \`${scheme}://\` protocol is not supported. Give a local file as a path from the project root.`,
    )
  }
  return { ...options, url: options.url }
}

function buildRequest(url: URL, { method = 'GET', headers: given, body }: VisitOptions): HttpRequest {
  const headers = normalizeHeaders(given)
  const request = { method: method.toUpperCase(), url: url.href.split('#')[0], headers }
  if (body === undefined || body === null || request.method === 'GET') return request
  if (typeof body !== 'string') headers['content-type'] ??= 'application/x-www-form-urlencoded'
  return { ...request, body: encodeBody(typeof body === 'string' ? body : encodeQuery(body)).base64 }
}

function ensureLoadable(page: FetchedPage, url: string, failOnStatusCode: boolean): void {
  const fail = (cause: string): never => {
    const redirects =
      page.redirects.length > 0 ? `\n\nIt was redirected:\n${page.redirects.map((hop) => `  - ${hop}`).join('\n')}` : ''
    throw new CommandError(`\`cy.visit()\` failed trying to load:\n\n${url}\n\n${cause}${redirects}`)
  }
  if (!isOkStatus(page.status) && failOnStatusCode) {
    if (page.file)
      fail(
        `We failed looking for this file at the path:\n\n${page.file}\n\n  > ${page.status}: ${page.statusText}\n\nSet \`baseUrl\` to visit a server.`,
      )
    fail(
      `The response was:\n\n  > ${page.status}: ${page.statusText}\n\nTo visit a page with such a status code, pass \`failOnStatusCode: false\`.`,
    )
  }
  if (!page.isHtml) {
    fail(
      `The \`content-type\` of the response was \`${page.contentType}\`, and it must be \`text/html\`. Use \`cy.request()\` for other content.`,
    )
  }
}

/** Only a new hash: the page stays, as it would for a person. */
function changesOnlyHash({ app }: CommandContext, url: URL): boolean {
  if (!app.frame.isOpen || !app.isReachable || !url.href.includes('#')) return false
  return app.window.location.href.split('#')[0] === url.href.split('#')[0]
}

function blankPage({ app }: CommandContext): AppWindow {
  app.close()
  return app.window
}

async function loadPage(context: CommandContext, start: () => void, timeout: number): Promise<AppWindow> {
  const { app } = context
  start()
  await app.whenLoaded(context.signal, timeout)
  return app.window
}

function refuseCallbacks(options: VisitOptions, { origin }: URL): void {
  const name = (['onLoad', 'onBeforeLoad'] as const).find((key) => options[key])
  if (!name) return
  throw new CommandError(
    `\`cy.visit()\` could not call \`${name}\`, because the page is at another origin than the test. ` +
      `Make the visit inside \`cy.origin('${origin}', () => { … })\`.`,
  )
}

async function visit(
  context: CommandContext,
  moveRunner: MoveRunner,
  first: unknown,
  second?: VisitOptions,
): Promise<AppWindow> {
  const { engine, boot, host } = context
  const { app, attempt, settings } = context
  const { events } = context.engine
  const options = readVisitArguments(first, second)
  const sendOptions = readSendOptions(context, options, settings.pageLoadTimeout)
  context.log?.set({ message: options.url })
  if (options.url === 'about:blank') return blankPage(context)
  const url = new URL(
    withQuery(qualifyUrl(options.url, baseUrlOf(context)) ?? joinUrl(boot.fileOrigin, options.url), options.qs),
  )
  const authorization = takeAuthorization(url, options.auth)
  if (changesOnlyHash(context, url)) {
    visitOf(attempt).url ??= url.href
    const isNewHash = app.window.location.href !== url.href
    app.window.location.href = url.href
    await context.settle()
    if (isNewHash) options.onLoad?.call(engine.mochaContext, app.window)
    return app.window
  }

  const followRunner = (origin: string): unknown =>
    !visitOf(attempt).url && origin !== location.origin && moveRunner(origin)
  await followRunner(url.origin)
  const page = await host
    .fetchPage(buildRequest(url, options), { ...sendOptions, authorization })
    .catch((error: Error) => {
      throw new CommandError(`\`cy.visit()\` failed trying to load:\n\n${url}\n\n${error.message}`)
    })
  context.signal.throwIfAborted()
  ensureLoadable(page, url.href, options.failOnStatusCode ?? true)
  const destination = new URL(page.url)
  destination.hash ||= url.hash
  await followRunner(destination.origin)
  visitOf(attempt).url = destination.href

  let hasStarted = false
  const beforeLoad = (window: AppWindow): void => {
    hasStarted = true
    options.onBeforeLoad?.call(engine.mochaContext, window)
  }
  const onLoad = (window: AppWindow): unknown => app.isReachable && options.onLoad?.call(engine.mochaContext, window)
  events.ofAttempt.once('window:before:load', beforeLoad)
  events.ofAttempt.once('window:load', onLoad)
  try {
    // A frame given its own address with another hash would keep its page.
    if (changesOnlyHash(context, destination)) app.close()
    const window = await loadPage(context, () => app.load(destination.href), sendOptions.timeout)
    if (!app.isReachable && !hasStarted) refuseCallbacks(options, destination)
    return window
  } finally {
    events.ofAttempt.off('window:before:load', beforeLoad)
    events.ofAttempt.off('window:load', onLoad)
  }
}

/** A page that failed to load has no script to answer. */
const LONGEST_ANSWER = 2000

const reload = command({}, async (context, ...args: unknown[]) => {
  const force = typeof args[0] === 'boolean' || !args[0] ? args.shift() : false
  if (args.length > 1 || (args[0] !== undefined && !isPlainObject(args[0]))) {
    throw new UsageError('`cy.reload()` can only accept a boolean or `options` as its arguments.')
  }
  const { app, settings, host } = context
  const timeout = context.timeout(args[0] as CommonOptions, settings.pageLoadTimeout)
  const isElsewhere = !app.isReachable && reachesAnyOrigin(settings) && (await askApp(app, 'describe', LONGEST_ANSWER))
  if (!isElsewhere) app.ensureReachable('reload')
  if (!isElsewhere && app.window.location.href === 'about:blank') return blankPage(context)
  if (force) await host.clearCache()
  const ask = (): void => void askApp(app, 'reload').catch(ignore('reloading a page at another origin'))
  return loadPage(context, () => app.reload(isElsewhere ? ask : undefined), timeout)
})

/** The browser gives no sign when there is nowhere to go, so a move that hasn't begun by then never will. */
const LONGEST_TRAVERSAL_START = 1000

function readDistance(direction: unknown): number {
  if (direction === 'back') return -1
  if (direction === 'forward') return 1
  if (direction === 0) throw new UsageError('`cy.go()` cannot accept `0`. The number must be greater or less than `0`.')
  if (Number.isFinite(direction)) return direction as number
  if (typeof direction !== 'string') throw new UsageError('`cy.go()` accepts only a string or number argument')
  throw new UsageError(`\`cy.go()\` accepts either \`forward\` or \`back\`. You passed: \`${preview(direction)}\``)
}

const go = command({}, async (context, direction: unknown, options?: CommonOptions) => {
  const distance = readDistance(direction)
  const { app, settings } = context
  const timeout = context.timeout(options, settings.pageLoadTimeout)
  let hasMoved = false
  const before = app.isReachable ? app.document : undefined
  before?.defaultView?.addEventListener('popstate', () => (hasMoved = true), { once: true })
  const hasLeft = (): boolean => app.isLoading || (app.isReachable ? app.document : undefined) !== before
  // Frames share one history, and the runner's is within reach whatever the app's origin.
  history.go(distance)
  const deadline = now() + LONGEST_TRAVERSAL_START
  while (!hasMoved && !hasLeft() && now() < deadline) await context.sleep(2)
  await context.settle()
  await app.whenLoaded(context.signal, timeout)
  return app.window
})

export function navigationCommands(moveRunner: MoveRunner): Record<'visit' | 'reload' | 'go', BuiltIn> {
  return {
    visit: command({}, (context, first: unknown, second?: VisitOptions) => visit(context, moveRunner, first, second)),
    reload,
    go,
  }
}
