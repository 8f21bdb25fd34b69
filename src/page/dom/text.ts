import $ from 'jquery'
import { isRegExp } from 'lodash'
import { ancestorsOf, shadowRootsIn } from './nodes'

/** An element that holds the text is passed over for one of these around it. */
const PREFERRED = "input[type='submit'], button, a, label"
const CODE = 'script, style'

export type Content = string | number | RegExp
export type ElementTest = (element: Element) => boolean

export function normalizeSpace(text: string): string {
  return text.replace(/\s+/g, ' ')
}

/** A submit button is also known by its value, but only by whole words of it and in their own case. */
export function isSubmitNamed(element: Element, words: string): boolean {
  const value = element.getAttribute('type')?.toLowerCase() === 'submit' ? element.getAttribute('value') : null
  return value !== null && ` ${value.replace(/[ \t\r\n\f]+/g, ' ')} `.includes(` ${words} `)
}

/** Runs of space count as one, except in a `<pre>` itself. */
function textOf(element: Element): string {
  const text = element.textContent ?? ''
  return element.localName === 'pre' ? text : normalizeSpace(text)
}

/** Gives the test of whether an element holds the content. */
export function holding(content: Content, matchCase: boolean): ElementTest {
  if (isRegExp(content)) {
    const flags = new Set(content.flags.replace('g', '') + (matchCase ? '' : 'i'))
    const pattern = new RegExp(content.source, [...flags].join(''))
    const isSubmitInput = (element: Element): element is HTMLInputElement => element.matches("input[type='submit']")
    return (element) => (isSubmitInput(element) ? element.value : textOf(element)).search(pattern) !== -1
  }
  const fold = (text: string): string => (matchCase ? text : text.toLowerCase())
  const wanted = fold(String(content))
  return (element) => fold(textOf(element)).includes(wanted) || isSubmitNamed(element, String(content))
}

/**
 * Follows the matches, in their order, while each is inside the one before. The last of those wins, unless a match
 * around it is a button, link or label.
 */
export function firstDeepest(candidates: Element[], isMatch: ElementTest = () => true): Element | undefined {
  let deepest: Element | undefined
  for (const candidate of candidates) {
    if (deepest && !deepest.contains(candidate)) break
    // An element whose text comes from a script or a style sheet is no answer, and the search goes on past it.
    if (isMatch(candidate)) deepest = candidate.matches(CODE) ? undefined : candidate
  }
  if (!deepest) return undefined
  const isPreferred = (element: Element): boolean =>
    element.matches(PREFERRED) && candidates.includes(element) && isMatch(element)
  return [deepest, ...ancestorsOf(deepest)].find(isPreferred) ?? deepest
}

export interface TextSearch {
  roots: ParentNode[]
  holdsText: ElementTest
  selector?: string
  includeShadowDom: boolean
}

/** The roots themselves count only when nothing inside them holds the text. */
export function findByText({ roots, holdsText, selector, includeShadowDom }: TextSearch): Element | undefined {
  const within = (scope: ParentNode): Element[] =>
    $(scope)
      .find(selector || '*')
      .toArray()
  const scopes = roots.flatMap((root) => [...(includeShadowDom ? shadowRootsIn(root) : []), root])
  // One scope is already in order, and can be left at the first answer.
  const candidates = scopes.length === 1 ? within(scopes[0]) : $.uniqueSort(scopes.flatMap(within).filter(holdsText))
  const found = firstDeepest(candidates, holdsText)
  if (found || candidates.some((candidate) => candidate.matches(CODE) && holdsText(candidate))) return found
  const elements = $(roots as Element[]).filter(selector || '*')
  return firstDeepest(elements.toArray().filter(holdsText))
}
