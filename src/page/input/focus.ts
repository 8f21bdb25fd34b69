import { focusedElement } from '../dom/nodes'
import { isWithin } from '../dom/visibility-boxes'
import { editingHost, focusableAround } from './controls'
import { editorOf } from './editor'
import { fire } from './events'

export function hasFocus(element: Element): boolean {
  const document = element.ownerDocument
  const focused = focusedElement(document)
  // An editable body is the active element even while its frame has never had focus.
  if (focused === document.body && !document.hasFocus()) return false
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

/** Whether the caret, or all that is selected, is inside the element. */
export function holdsCaret(element: Element): boolean {
  const focused = focusedElement(element.ownerDocument)
  // An editable body has a caret at its start before anyone has put it there.
  if (focused === element.ownerDocument.body) return false
  if (!focused || !editingHost(focused)) return isWithin(focused, element)
  const selection = element.ownerDocument.getSelection()
  return element.contains(selection?.anchorNode ?? null) && element.contains(selection?.focusNode ?? null)
}

/** What pressing a mouse button on the element does to focus and the caret. */
export function focusByMouse(pressed: Element, keepsCaret = false): void {
  const document = pressed.ownerDocument
  const target = focusableAround(pressed)
  if (!target) {
    focusedElement(document)?.blur()
    if (!document.hasFocus()) document.defaultView?.focus()
    return
  }
  if (!hasFocus(target)) focus(target, { preventScroll: true })
  else if (keepsCaret) return
  editorOf(target)?.placeCaret(pressed)
}
