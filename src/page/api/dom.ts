import $ from 'jquery'
import { isPlainObject } from 'lodash'
import { preview, shorten } from '../../shared/timeline/print'
import {
  ensureNotDisabled,
  ensureNotReadonly,
  ensureScrollable,
  ensureVisible,
  isFocusable,
  isScrollable,
} from '../actionability'
import { ensureRendered } from '../actionability/ensure'
import type { Command } from '../engine/command'
import type { SubjectKind } from '../engine/subject'
import type { Engine } from '../engine/engine'
import { CommandError } from '../engine/errors'
import { ensureAttached, ensureSubjectKind } from '../engine/subject'
import {
  ancestorsOf,
  firstOf,
  holdsFocus,
  isAttached,
  isDocument,
  isDom,
  isElement,
  isJQuery,
  isShadowRoot,
  isWindow,
  parentOf,
  shadowRootsIn,
  toJQuery,
} from '../dom/nodes'
import { whyHidden } from '../dom/visibility'
import type { Question } from '../dom/visibility'
import { isPinned, styleOf } from '../dom/visibility-boxes'
import { whyUndisplayed } from '../dom/visibility-styles'
import { positionHelpers } from './dom-positions'
import { textHelpers } from './dom-text'

const elementOf = (value: unknown): HTMLElement => firstOf(value) as HTMLElement
const elementsOf = (value: unknown): HTMLElement[] => toJQuery(value).toArray()

/** An element as its tag and the start of its text, or in the `short` form as `<p#id.class>`. */
function stringify(value: unknown, form = 'long'): string {
  if (form === 'short' || !isElement(firstOf(value))) return preview(value)
  const print = (element: HTMLElement): string => {
    // A copy in a document with no window loads no images and runs no constructors.
    const copy = element.ownerDocument.implementation.createHTMLDocument().importNode(element)
    copy.textContent = element.children.length > 0 ? '...' : shorten(element.textContent?.trim() ?? '', 40)
    return copy.outerHTML
  }
  return elementsOf(value).map(print).join(', ')
}

/** The nearest element that passes the test, or null. */
function nearest(elements: HTMLElement[], test: (element: HTMLElement) => boolean): JQuery | null {
  const found = elements.find(test)
  return found ? $(found) : null
}

const isAtTop = (value: unknown): boolean => !isElement(firstOf(value)) || elementOf(value).matches('html, body')
const around = (value: unknown): HTMLElement[] =>
  isAtTop(value) ? [] : [elementOf(value), ...ancestorsOf(elementOf(value))]
const isRendered = (element: Element): boolean => !whyUndisplayed(element) && styleOf(element).visibility !== 'hidden'

/** `Cypress.dom`. Each function takes a node or a jQuery object. */
export function domApi({ settings }: Engine): object {
  const reasonHidden = (
    value: unknown,
    options?: { checkOpacity?: boolean },
    only?: Question['only'],
  ): string | undefined => {
    const ignoresOpacity = isPlainObject(options) && !options?.checkOpacity
    if (isElement(firstOf(value))) return whyHidden(elementOf(value), settings, { only, ignoresOpacity })
    throw new CommandError(
      `\`Cypress.dom\` can only judge the visibility of a DOM element. It was given ${preview(value)}.`,
    )
  }
  const hiddenTest = (only?: Question['only']) => (value: unknown, _caller?: string, options?: object) =>
    reasonHidden(value, options, only) !== undefined
  const attached = (value: unknown): boolean =>
    isWindow(value) || (elementsOf(value).length > 0 && elementsOf(value).every(isAttached))
  return {
    ...positionHelpers,
    ...textHelpers,
    isDom,
    isWindow,
    isJquery: isJQuery,
    isElement: (value: unknown) => isElement(firstOf(value)),
    isDocument: (value: unknown) => isDocument(firstOf(value)),
    isAttached: attached,
    isDetached: (value: unknown) => !attached(value),
    isVisible: (value: unknown) => reasonHidden(value) === undefined,
    isHidden: hiddenTest(),
    isStrictlyHidden: hiddenTest('itself'),
    isHiddenByAncestors: hiddenTest('surroundings'),
    getReasonIsHidden: (value: unknown, options?: object) => reasonHidden(value, options),
    isW3CRendered: (value: unknown) => isRendered(elementOf(value)),
    isW3CFocusable: (value: unknown) => isFocusable(elementOf(value)) && isRendered(elementOf(value)),
    isFocusable: (value: unknown) => isFocusable(elementOf(value)),
    isFocused: (value: unknown) => isElement(firstOf(value)) && holdsFocus(elementOf(value)),
    isScrollable: (value: unknown) => isScrollable(elementOf(value)),
    isDescendent: (ancestor: unknown, node: unknown) =>
      Boolean(firstOf(node)) && [elementOf(node), ...ancestorsOf(elementOf(node))].includes(elementOf(ancestor)),
    isSelector: (value: unknown, selector: string) => toJQuery(value).is(selector),
    isInputType: (value: unknown, type: string | string[]) =>
      elementOf(value).matches('input, button') && [type].flat().includes((elementOf(value) as HTMLInputElement).type),
    isUndefinedOrHTMLBodyDoc: (value: unknown) =>
      elementsOf(value).length === 0 || isDocument(firstOf(value)) || toJQuery(value).is('html, body'),
    isWithinShadowRoot: (value: unknown) => isShadowRoot(elementOf(value).getRootNode()),
    findAllShadowRoots: (value: unknown) => shadowRootsIn(elementOf(value)),
    getFirstScrollableParent: (value: unknown) => nearest(around(value).slice(1), isScrollable),
    getFirstFixedOrStickyPositionParent: (value: unknown) => nearest(around(value), isPinned),
    getFirstStickyPositionParent: (value: unknown) =>
      nearest(around(value), (element) => styleOf(element).position === 'sticky'),
    getParent: (value: unknown) => $(parentOf(elementOf(value)) ?? []),
    getElements: (value: unknown) => (elementsOf(value).length > 1 ? elementsOf(value) : elementOf(value)),
    getDocumentFromElement: (value: unknown) => elementOf(value).ownerDocument ?? elementOf(value),
    getWindowByElement: (value: unknown) => (isWindow(value) ? value : elementOf(value).ownerDocument.defaultView),
    wrap: toJQuery,
    unwrap: (value: unknown) => (isJQuery(value) ? value.toArray() : value),
    query: (selector: string, context: Element) => $(selector, context),
    stringify,
  }
}

/** `Cypress.ensure`. Each function throws unless the subject is as it says. */
export function ensureApi({ settings }: Engine): object {
  const ofKind = (kind: SubjectKind) => (subject: unknown, name: string) => ensureSubjectKind(subject, [kind], name)
  const forEach = (check: (element: HTMLElement, name: string) => void) => (subject: unknown, name: string) => {
    for (const element of elementsOf(subject)) check(element, name)
  }
  return {
    isType: (subject: unknown, kinds: SubjectKind | SubjectKind[], name: string) =>
      ensureSubjectKind(subject, [kinds].flat(), name),
    isElement: ofKind('element'),
    isWindow: ofKind('window'),
    isDocument: ofKind('document'),
    isAttached: ensureAttached,
    isVisible: forEach((element, name) => ensureVisible(element, name, settings)),
    isStrictlyVisible: forEach((element, name) => ensureRendered(element, name, settings)),
    isNotHiddenByAncestors: forEach((element, name) => ensureVisible(element, name, settings, 'surroundings')),
    isNotDisabled: forEach(ensureNotDisabled),
    isNotReadonly: forEach(ensureNotReadonly),
    isScrollable: forEach(ensureScrollable),
    isChildCommand(command: Command) {
      if (!command.chainedTo)
        throw new CommandError(
          `\`cy.${command.name}()\` is a child command: it needs a subject, and can't start a chain.`,
        )
    },
  }
}
