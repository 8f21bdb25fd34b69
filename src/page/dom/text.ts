import $ from 'jquery'
import { escapeRegExp, isRegExp } from 'lodash'
import { parentOf, shadowRootsIn } from './nodes'

/** An element that holds the text is passed over for one of these around it. */
const PREFERRED = "input[type='submit'], button, a, label"
const UNREAD = 'script, style'

export function normalizeSpace(text: string): string {
  return text.replace(/\s+/g, ' ')
}

export function textMatcher(content: string | number | RegExp, matchCase: boolean): (text: string) => boolean {
  const source = isRegExp(content) ? content.source : escapeRegExp(String(content))
  const flags = new Set(isRegExp(content) ? content.flags.replace(/[gy]/g, '') : '')
  if (!matchCase) flags.add('i')
  const pattern = new RegExp(source, [...flags].join(''))
  return (text) => pattern.test(text)
}

/** The text that a reader could see: without scripts and styles, and with runs of space as one outside `<pre>`. */
function readableText(element: Element): string {
  if (element.matches("input[type='submit']")) return (element as HTMLInputElement).value
  const text = element.querySelector(UNREAD) ? textWithoutCode(element) : (element.textContent ?? '')
  return element.localName === 'pre' ? text : normalizeSpace(text)
}

function textWithoutCode(node: Node): string {
  if (node.nodeType === Node.TEXT_NODE) return node.nodeValue ?? ''
  if (node.nodeType !== Node.ELEMENT_NODE || (node as Element).matches(UNREAD)) return ''
  return [...node.childNodes].map(textWithoutCode).join('')
}

export interface TextSearch {
  roots: ParentNode[]
  matches(text: string): boolean
  /** Narrows the candidates, and turns off the preference for links and buttons. */
  selector?: string
  includeShadowDom: boolean
}

/** The first of the deepest elements that hold the text. The roots count only when nothing inside them does. */
export function findByText({ roots, matches, selector, includeShadowDom }: TextSearch): Element | undefined {
  const holdsText = (element: Element): boolean => !element.matches(UNREAD) && matches(readableText(element))
  const scopes = roots.flatMap((root) => [root, ...(includeShadowDom ? shadowRootsIn(root) : [])])
  let found: Element | undefined
  for (const scope of scopes) {
    for (const element of selector ? $(scope).find(selector) : scope.querySelectorAll('*')) {
      if (found && !found.contains(element)) break
      if (holdsText(element)) found = element
    }
    if (found) break
  }
  found ??= $(roots as Element[])
    .filter(selector || '*')
    .toArray()
    .find(holdsText)
  return found && !selector ? preferredAround(found) : found
}

function preferredAround(element: Element): Element {
  for (let around: Element | null = element; around; around = parentOf(around)) {
    if (around.matches(PREFERRED)) return around
  }
  return element
}
