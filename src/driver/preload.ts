// Runs in every frame of the tab before the frame's own scripts, so it stays small.
import { ATTACH_HOOK, INTERNAL_PATH, SEND_BINDING, UNCAUGHT_MESSAGE } from '../protocol/rpc'
import { relaxDomain, siteOf } from '../protocol/sites'

/** The host declares it around this script. */
declare const injectDocumentDomain: boolean

type Attach = (window: Window) => void

/** The driver at this origin: the runner page's, or that of a `cy.origin` frame beside this one. */
function findDriver(runner: Window): Attach | undefined {
  for (let index = -1; index < runner.length; index++) {
    try {
      const attach = ((index < 0 ? runner : runner[index]) as unknown as Record<string, Attach>)[ATTACH_HOOK]
      if (attach) return attach
    } catch {
      // That one is of another origin.
    }
  }
  return undefined
}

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

/** The browser hides SameSite cookies from a frame of another site. Node answers as it would for a top page. */
function routeCookiesThroughNode(): void {
  const { XMLHttpRequest } = window
  const { open, send } = XMLHttpRequest.prototype
  const exchange = (line?: string): string => {
    const request = new XMLHttpRequest()
    open.call(
      request,
      'POST',
      `${location.origin}${INTERNAL_PATH}cookie?${encodeURIComponent(location.pathname)}`,
      false,
    )
    try {
      send.call(request, line)
    } catch {
      // A page that is unloading may not make a synchronous request.
    }
    return request.responseText
  }
  Object.defineProperty(Document.prototype, 'cookie', { get: () => exchange(), set: (line) => exchange(String(line)) })
}

if (top && window !== top) {
  Reflect.deleteProperty(window, SEND_BINDING)
  if (parent === top && location.protocol.startsWith('http') && !location.pathname.startsWith(INTERNAL_PATH)) {
    if (siteOf(location.ancestorOrigins[0]) !== siteOf(location.origin)) routeCookiesThroughNode()
    if (injectDocumentDomain) relaxDomain(document)
    const attach = findDriver(top)
    if (attach) attach(window)
    else forwardErrors(top)
  }
}
