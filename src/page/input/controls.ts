import { lineage } from '../dom/visibility-boxes'

export type Field = HTMLInputElement | HTMLTextAreaElement

export const IS_FIREFOX = CSS.supports('-moz-appearance', 'none')

const TEXT_TYPES = ['text', 'password', 'email', 'number', 'search', 'url', 'tel']
export const DATE_TYPES = ['date', 'month', 'week', 'time', 'datetime-local']
const FOCUSABLE =
  'a[href], area[href], input, select, textarea, button, iframe, details > summary, audio[controls], video[controls], [tabindex]'

export const windowOf = (node: Node): Window & typeof globalThis =>
  (node.ownerDocument ?? (node as Document)).defaultView ?? window

/** The `type` of an `<input>`; an empty string for other elements. */
export function inputType(element: Element): string {
  return element.localName === 'input' ? (element as HTMLInputElement).type : ''
}

export function isInput(element: Element, ...types: string[]): element is HTMLInputElement {
  return types.includes(inputType(element))
}

/** A field with free text and a caret. */
export function isTextField(element: Element): element is Field {
  return element.localName === 'textarea' || isInput(element, ...TEXT_TYPES)
}

export function isField(element: Element): element is Field {
  return isTextField(element) || isInput(element, ...DATE_TYPES)
}

/** The element that takes focus for editable content. */
export function editingHost(element: Element): HTMLElement | undefined {
  let host = element as HTMLElement
  if (!host.isContentEditable || host.matches('input, textarea, select')) return undefined
  while (host.parentElement?.isContentEditable && host !== host.ownerDocument.body) host = host.parentElement
  return host
}

/** A form control that is disabled, by itself or by a fieldset. */
export function isDisabled(element: Element): boolean {
  return element.matches(':is(button, input, select, textarea, optgroup, option):disabled')
}

export function isFocusable(element: Element): boolean {
  if (isDisabled(element)) return false
  return element.matches(FOCUSABLE) || editingHost(element) === element || Boolean(element.shadowRoot?.delegatesFocus)
}

/** What gets focus when the element is pressed. */
export function focusableAround(element: Element): HTMLElement | undefined {
  return lineage(element).find(isFocusable) as HTMLElement | undefined
}

/** Goes round the accessor that React puts on each field, so that the app notices the change. */
export function setValue(field: Field, value: string): void {
  const { HTMLInputElement, HTMLTextAreaElement } = windowOf(field)
  const { prototype } = field.localName === 'input' ? HTMLInputElement : HTMLTextAreaElement
  Reflect.set(prototype, 'value', value, field)
}
