import { focusedElement, isAttached } from '../dom/nodes'
import { windowOf } from './controls'

const FOCUS_EVENTS = ['focus', 'focusin', 'blur', 'focusout']

const lastPressed = new WeakMap<Document, Element>()

/** A press on what takes no focus is where Tab starts from, until something gets focus. */
export function startTabAt(pressed: Element): void {
  const { ownerDocument } = pressed
  if (!lastPressed.has(ownerDocument)) {
    const forget = (): boolean => lastPressed.delete(ownerDocument)
    ownerDocument.addEventListener('focusin', forget, { capture: true, once: true })
  }
  lastPressed.set(ownerDocument, pressed)
}

/** Tells the browser of that place. Only focus can, so the element gets it for a moment, unheard. */
export function prepareForTab(document: Document): void {
  const pressed = lastPressed.get(document) as HTMLElement | undefined
  lastPressed.delete(document)
  if (!pressed || !isAttached(pressed) || focusedElement(document) || pressed.hasAttribute('tabindex')) return
  const listening = new AbortController()
  for (const type of FOCUS_EVENTS) {
    const options = { capture: true, signal: listening.signal }
    windowOf(pressed).addEventListener(type, (event) => event.stopImmediatePropagation(), options)
  }
  pressed.setAttribute('tabindex', '-1')
  pressed.focus({ preventScroll: true })
  pressed.blur()
  pressed.removeAttribute('tabindex')
  listening.abort()
}
