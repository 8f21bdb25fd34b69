// Runs in every frame of the tab, and of those that it opens, before the frame's own scripts. So it stays small.
import { ATTACH_HOOK, INTERNAL_PATH, SEND_BINDING, UNCAUGHT_MESSAGE } from '../../shared/protocol/rpc'
import { factsOf, NO_OPENER_NAME, TARGET_HOOK, TARGET_MESSAGE } from '../../shared/protocol/targets'
import type { TargetHook } from '../../shared/protocol/targets'
import { isSameSite, relaxDomain } from '../dom/sites'
import { routeCookiesThroughNode } from '../features/storage/cross-site-page'

/** The host declares it around this script. */
declare const injectDocumentDomain: boolean

const MOST_OPENERS = 10

type Attach = (window: Window) => void

/** A hook of the driver at this origin: the runner page's, or that of one of its hidden frames. */
function findHook<Hook>(runner: Window, name: string): Hook | undefined {
  for (let index = -1; index < runner.length; index++) {
    try {
      const hook = Reflect.get(index < 0 ? runner : runner[index], name) as Hook | undefined
      if (hook) return hook
    } catch {
      // That one is of another origin.
    }
  }
  return undefined
}

const findDriver = (runner: Window): Attach | undefined => findHook(runner, ATTACH_HOOK)

/** With no driver here to hear the app's errors, they go to the runner page. */
function forwardErrors(runner: Window): void {
  const forward = (thrown: unknown): void => {
    if (findDriver(runner)) return
    const { name = 'Error', message = String(thrown), stack = '' } = Object(thrown) as Partial<Error>
    runner.postMessage({ [UNCAUGHT_MESSAGE]: { name, message, stack } }, '*')
  }
  addEventListener('error', ({ error, message }) => message !== undefined && forward(error ?? message))
  addEventListener('unhandledrejection', ({ reason }) => forward(reason))
}

/** A frame inside the app whose site is the app's, and that of every frame between, while the runner's is another. */
function isOwnFrameOfOtherSite(): boolean {
  const above = [...(location.ancestorOrigins ?? [])]
  const isOfThisSite = (origin: string): boolean => URL.canParse(origin) && isSameSite(origin, location.origin)
  if (above.length < 2 || !location.protocol.startsWith('http')) return false
  return above.slice(0, -1).every(isOfThisSite) && !isOfThisSite(above.at(-1)!)
}

/** Lets `.frame()` and `cy.tab()` find this page, and hand it to a driver at its origin. */
function serveAsTarget(runner: Window): void {
  const answer = (event: MessageEvent): void => {
    const question = event.source === runner && (event.data as Record<string, unknown> | null)?.[TARGET_MESSAGE]
    if (!question) return
    event.stopImmediatePropagation()
    if (question === 'join') findHook<TargetHook>(runner, TARGET_HOOK)?.(window, true)
    event.ports[0].postMessage(factsOf(window))
  }
  addEventListener('message', answer, true)
  findHook<TargetHook>(runner, TARGET_HOOK)?.(window, false)
}

/** Lets a driver at another origin read the app's address and title, and reload it. */
function answerDrivers(runner: Window): void {
  const answer = (event: MessageEvent): void => {
    const isFromDriver = event.source === runner || (event.source as Window | null)?.parent === runner
    const question = isFromDriver && (event.data as Record<string, unknown> | null)?.[TARGET_MESSAGE]
    if (!question) return
    event.stopImmediatePropagation()
    event.ports[0].postMessage(factsOf(window))
    if (question === 'reload') location.reload()
  }
  addEventListener('message', answer, true)
}

function attachToRunner(runner: Window): void {
  answerDrivers(runner)
  if (!isSameSite(runnerOrigin(runner), location.origin)) routeCookiesThroughNode()
  if (injectDocumentDomain) relaxDomain(document)
  const attach = findDriver(runner)
  if (attach) attach(window)
  else forwardErrors(runner)
}

function runnerOrigin(runner: Window): string {
  try {
    return location.ancestorOrigins?.[0] ?? runner.location.origin
  } catch {
    // Older Firefox has no such list, and the runner's origin is then known only to differ.
    return 'http://another.invalid'
  }
}

function start(): void {
  let runner = top!
  for (let depth = 0; runner.opener && depth < MOST_OPENERS; depth++) runner = (runner.opener as Window).top ?? runner
  if (window === runner) return
  Reflect.deleteProperty(window, SEND_BINDING)
  if (location.pathname.startsWith(INTERNAL_PATH)) return
  if (parent === runner) return void (location.protocol.startsWith('http') && attachToRunner(runner))
  serveAsTarget(runner)
  if (top === runner && isOwnFrameOfOtherSite()) routeCookiesThroughNode()
  if (window !== top) return
  if (window.name.startsWith(NO_OPENER_NAME)) {
    Object.defineProperty(window, 'opener', { value: null, writable: true, configurable: true })
    Object.defineProperty(window, 'name', { value: '', writable: true, configurable: true })
  }
  runner.postMessage({ [TARGET_MESSAGE]: 'opened' }, '*')
}

if (top) start()
