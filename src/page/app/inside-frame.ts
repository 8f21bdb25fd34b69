import { wrapMethod } from '../observers/wrap'
import type { AppWindow } from '../observers/wrap'
import { inNextTask } from '../engine/timers'

const escapes = (target: unknown): boolean => target === '_top' || target === '_parent'
const isLink = (node: EventTarget): node is Element => ['a', 'area'].includes((node as Element).localName)

/** Aims the element at its own frame for as long as the browser needs to act on it. */
function retarget(element: Element, attribute: string): void {
  const own = element.getAttribute(attribute)
  if (!escapes(own ?? element.ownerDocument.querySelector('base[target]')?.getAttribute('target'))) return
  element.setAttribute(attribute, '_self')
  inNextTask(() => {
    if (element.getAttribute(attribute) !== '_self') return
    if (own === null) element.removeAttribute(attribute)
    else element.setAttribute(attribute, own)
  })
}

/** Runs `work` between the event's last listener and its default action. Call it while the event is at the window. */
function afterListeners(event: Event, work: () => void): void {
  const path = event.composedPath()
  const last = event.bubbles ? path.at(-1) : path[0]
  const listening = new AbortController()
  for (const node of path) {
    for (const capture of [true, false]) {
      const listener = (heard: Event): void => {
        if (heard === event && (event.cancelBubble || (node === last && !capture))) work()
      }
      node.addEventListener(event.type, listener, { capture, signal: listening.signal })
    }
  }
  wrapMethod(event, 'stopImmediatePropagation', (call) => {
    work()
    return call()
  })
  // Listeners that were added to the window just now don't hear an event that stops there.
  wrapMethod(event, 'stopPropagation', (call) => {
    if (event.currentTarget === path.at(-1)) work()
    return call()
  })
  inNextTask(() => listening.abort())
}

/** A link or form aimed at `_top` or `_parent` would replace the runner page. The app's frame is its top. */
export function keepInsideFrame(window: AppWindow): void {
  window.addEventListener(
    'click',
    (event) => {
      const link = event.composedPath().find(isLink)
      if (link) afterListeners(event, () => retarget(link, 'target'))
    },
    true,
  )
  window.addEventListener(
    'submit',
    (event) => {
      const { target, submitter } = event
      afterListeners(event, () => {
        retarget(target as Element, 'target')
        if (submitter?.hasAttribute('formtarget')) retarget(submitter, 'formtarget')
      })
    },
    true,
  )
  wrapMethod(window.HTMLFormElement.prototype, 'submit', (call, _args, form: Element) => {
    retarget(form, 'target')
    return call()
  })
  wrapMethod(window, 'open', (call, args) => {
    if (escapes(args[1])) args[1] = '_self'
    return call()
  })
}
