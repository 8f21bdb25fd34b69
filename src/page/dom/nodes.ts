import $ from 'jquery'
import { preview } from '../../shared/timeline/print'

// Nodes come from the app's windows, where `instanceof` against the runner's classes is false.

/** Asks before it reads, since a Chai assertion throws on a property that it lacks. */
function peek(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null && key in value ? Reflect.get(value, key) : undefined
}

export function isWindow(value: unknown): value is Window {
  return value !== undefined && peek(value, 'window') === value
}

function isNodeOfType(value: unknown, nodeType: number): boolean {
  return !isWindow(value) && peek(value, 'nodeType') === nodeType && typeof peek(value, 'getRootNode') === 'function'
}

export const isElement = (value: unknown): value is HTMLElement => isNodeOfType(value, Node.ELEMENT_NODE)
export const isDocument = (value: unknown): value is Document => isNodeOfType(value, Node.DOCUMENT_NODE)

export function isShadowRoot(value: unknown): value is ShadowRoot {
  return isNodeOfType(value, Node.DOCUMENT_FRAGMENT_NODE) && 'host' in (value as ShadowRoot)
}

/** True for the app's own jQuery too. */
export function isJQuery(value: unknown): value is JQuery {
  return !isWindow(value) && typeof peek(value, 'jquery') === 'string' && typeof peek(value, 'toArray') === 'function'
}

/** The first item of a jQuery object; any other value as it is. */
export function firstOf(value: unknown): unknown {
  return isJQuery(value) ? value[0] : value
}

/** True for an element or a shadow root, bare or first in a jQuery object. */
export function holdsElements(value: unknown): boolean {
  const first = firstOf(value)
  return isElement(first) || isShadowRoot(first)
}

export function isDom(value: unknown): boolean {
  return holdsElements(value) || isWindow(firstOf(value)) || isDocument(firstOf(value))
}

export function toJQuery(value: unknown): JQuery {
  return value instanceof $ ? (value as JQuery) : $(value as HTMLElement)
}

/** False for a page that has been left. In Firefox that still has a window, which shows the next page. */
export function isShown(document: Document): boolean {
  try {
    return document.defaultView?.document === document
  } catch {
    return false
  }
}

/** False also for a node of a page that has been left. */
export function isAttached(node: Node): boolean {
  return node.isConnected && isShown(node.ownerDocument ?? (node as Document))
}

/** The parent element, stepping out of a shadow root. */
export function parentOf(node: Node): HTMLElement | null {
  return isShadowRoot(node.parentNode) ? (node.parentNode.host as HTMLElement) : node.parentElement
}

/** All ancestors in the markup, innermost first, stepping out of shadow roots. */
export function ancestorsOf(node: Node): HTMLElement[] {
  const ancestors: HTMLElement[] = []
  for (let parent = parentOf(node); parent; parent = parentOf(parent)) ancestors.push(parent)
  return ancestors
}

export const isAbove = (outer: Node, inner: Node): boolean => ancestorsOf(inner).some((ancestor) => ancestor === outer)

/** `root`'s own open shadow root and all those below it, in the order that Cypress searches them. */
export function shadowRootsIn(root: Node): ShadowRoot[] {
  const hosts = [root as Element, ...((root as Partial<ParentNode>).querySelectorAll?.('*') ?? [])]
  const outermost = hosts.flatMap(({ shadowRoot }) => shadowRoot ?? [])
  return [...outermost, ...outermost.toReversed().flatMap(shadowRootsIn)]
}

/** The element that has focus, looking into shadow roots; null when only the body has. */
export function focusedElement(document: Document): HTMLElement | null {
  let active = document.activeElement
  while (active?.shadowRoot?.activeElement) active = active.shadowRoot.activeElement
  return active === document.body && !document.body?.isContentEditable ? null : (active as HTMLElement | null)
}

/** True for the focused element, and for each shadow host around it. */
export function holdsFocus(element: Element): boolean {
  const { activeElement } = element.getRootNode() as Document | ShadowRoot
  const isIdleBody = element === element.ownerDocument.body && !(element as HTMLElement).isContentEditable
  return activeElement === element && !isIdleBody
}

/** An element as messages show it: `<button#save.primary>`. */
export const describeNode: (node: unknown) => string = preview

/** jQuery 3 dropped `selector`; messages and plugins still read it. */
export type Selected = JQuery & { selector?: string }

export function withSelector(elements: JQuery, selector: string): Selected {
  return Object.assign(elements, { selector })
}

/** Callbacks and `.invoke()` get elements, bare ones too, in the app's own jQuery if it has one, with its plugins. */
export function withAppJQuery(value: unknown): unknown {
  const first: unknown = Array.isArray(value) ? value[0] : firstOf(value)
  if (!isElement(first)) return value
  const appJQuery = (first.ownerDocument.defaultView as { $?: JQueryStatic } | null)?.$
  if (typeof appJQuery !== 'function' || !appJQuery.fn?.jquery) return value
  return appJQuery(isJQuery(value) ? value.toArray() : (value as HTMLElement))
}
