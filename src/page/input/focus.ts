import { focusedElement } from '../dom/nodes'
import { isWithin } from '../dom/visibility-boxes'
import { editingHost, focusableAround, isField } from './controls'
import { editorOf } from './editor'
import { fire } from './events'
import { commitEdits } from './change'
import { startTabAt } from './tab-start'

/** The truth, where the app's own `hasFocus()` always says yes. */
const frameHasFocus = (document: Document): boolean => Document.prototype.hasFocus.call(document)

/** The browser sends keys to the frame that has focus. */
export function focusFrame(document: Document): void {
  if (!frameHasFocus(document)) document.defaultView?.focus()
}

export function hasFocus(element: Element): boolean {
  const document = element.ownerDocument
  const focused = focusedElement(document)
  // An editable body is the active element even while its frame has never had focus.
  if (focused === document.body && !frameHasFocus(document)) return false
  if (element.shadowRoot && focused?.getRootNode() !== element.getRootNode()) return isWithin(focused, element)
  return focused === element
}

export function announceFocus(element: Element): void {
  fire(element, 'focus')
  fire(element, 'focusin')
}

export function announceBlur(element: Element): void {
  fire(element, 'blur')
  fire(element, 'focusout')
}

/** Moves focus. An element that the browser won't focus, such as a hidden one, still gets its events. */
export function focus(element: HTMLElement, options?: FocusOptions): void {
  commitEdits()
  const before = focusedElement(element.ownerDocument)
  let wasHeard = false
  const hear = (): boolean => (wasHeard = true)
  element.addEventListener('focus', hear, true)
  element.focus(options)
  element.removeEventListener('focus', hear, true)
  if (wasHeard || hasFocus(element) || focusedElement(element.ownerDocument) !== before) return
  before?.blur()
  announceFocus(element)
}

/** Whether keys would go to the element as it is: it has focus, or is editable content around all that is selected. */
export function isReadyForKeys(element: Element): boolean {
  const host = editingHost(element)
  if (!host || host === element) return hasFocus(element)
  // A page in design mode has a caret at its start before anyone has put it there.
  if (element.ownerDocument.designMode === 'on') return false
  const selection = element.ownerDocument.getSelection()
  return (
    hasFocus(host) && element.contains(selection?.anchorNode ?? null) && element.contains(selection?.focusNode ?? null)
  )
}

/** What pressing a mouse button on the element does to focus and the caret. */
export function focusByMouse(pressed: Element): void {
  const document = pressed.ownerDocument
  const target = focusableAround(pressed)
  if (!target) {
    if (focusedElement(document)) commitEdits()
    focusedElement(document)?.blur()
    focusFrame(document)
    startTabAt(pressed)
  } else if (!hasFocus(target)) focus(target, { preventScroll: true })
  // A disabled field gets no focus, but forced keys go to its end.
  editorOf(isField(pressed) ? pressed : (target ?? pressed))?.placeCaret(pressed)
}
