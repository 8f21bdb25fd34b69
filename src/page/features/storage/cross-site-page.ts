// Runs in pages that the browser takes for third parties only because the runner page is at another site.
import { INTERNAL_PATH } from '../../../shared/protocol/rpc'
import { isSameSite } from '../../dom/sites'
import { wrapMethod } from '../../observers/wrap'

/** Takes the page's own XMLHttpRequest before any script can replace it. */
function connectToNode(): (name: string, query: string, body?: string) => string {
  const { XMLHttpRequest } = window
  const { open, send } = XMLHttpRequest.prototype
  return (name, query, body) => {
    const request = new XMLHttpRequest()
    open.call(request, 'POST', `${location.origin}${INTERNAL_PATH}${name}?${encodeURIComponent(query)}`, false)
    try {
      send.call(request, body)
    } catch {
      // A page that is unloading may not make a synchronous request.
    }
    return request.responseText
  }
}

/** Node adds the cookies of the page's site to its requests, and can't see which of them ask for none. */
function announceCredentials(askNode: ReturnType<typeof connectToNode>): void {
  const anonymous = new Set<string>()
  const announce = (address: unknown, mode: RequestCredentials): void => {
    if (!URL.canParse(String(address), document.baseURI)) return
    const url = new URL(String(address), document.baseURI)
    url.hash = ''
    const isAnonymous = mode === 'omit' || (mode === 'same-origin' && url.origin !== location.origin)
    if (isAnonymous === anonymous.has(url.href) || !isSameSite(url.href, location.origin)) return
    if (isAnonymous) anonymous.add(url.href)
    else anonymous.delete(url.href)
    askNode('credentials', isAnonymous ? 'omit' : 'include', url.href)
  }
  wrapMethod(window, 'fetch', (call, [input, init]) => {
    const request = input instanceof Request ? input : undefined
    const mode = (init as RequestInit | undefined)?.credentials ?? request?.credentials ?? 'same-origin'
    announce(request?.url ?? input, mode)
    return call()
  })
  const addresses = new WeakMap<XMLHttpRequest, unknown>()
  wrapMethod(XMLHttpRequest.prototype, 'open', (call, [, address], xhr: XMLHttpRequest) => {
    addresses.set(xhr, address)
    return call()
  })
  wrapMethod(XMLHttpRequest.prototype, 'send', (call, _args, xhr: XMLHttpRequest) => {
    if (addresses.has(xhr)) announce(addresses.get(xhr), xhr.withCredentials ? 'include' : 'same-origin')
    return call()
  })
}

/** The browser hides SameSite cookies from such a page. Node answers as it would for a top page. */
export function routeCookiesThroughNode(): void {
  const askNode = connectToNode()
  Object.defineProperty(Document.prototype, 'cookie', {
    get: () => askNode('cookie', location.pathname),
    set: (line) => askNode('cookie', location.pathname, String(line)),
  })
  announceCredentials(askNode)
}
