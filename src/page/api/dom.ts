import $ from 'jquery'
import { preview, shorten } from '../../shared/timeline/print'
import {
  ensureNotDisabled,
  ensureNotReadonly,
  ensureScrollable,
  ensureVisible,
  isFocusable,
  isScrollable,
} from '../actionability'
import { ensureRendered, quote } from '../actionability/ensure'
import type { Command } from '../engine/command'
import type { SubjectKind } from '../engine/subject'
import type { Engine } from '../engine/engine'
import { CommandError } from '../engine/errors'
import { ensureAttached, ensureSubjectKind } from '../engine/subject'
import {
  firstOf,
  focusedElement,
  isAttached,
  isDocument,
  isDom,
  isElement,
  isJQuery,
  isWindow,
  parentOf,
  toJQuery,
} from '../dom/nodes'
import { whyHidden, whyNotRendered } from '../dom/visibility'
import { whyOutOfSight } from '../dom/visibility-layout'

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

function ensureInSight(element: HTMLElement, name: string): void {
  const reason = whyOutOfSight(element)
  if (reason) throw new CommandError(`\`cy.${name}()\` failed because ${quote(element)} is not visible: ${reason}.`)
}

/** `Cypress.dom`. Each function takes a node or a jQuery object. */
export function domApi({ settings }: Engine): object {
  const reasonHidden = (value: unknown): string | undefined => {
    if (isElement(firstOf(value))) return whyHidden(elementOf(value), settings.visibilityStrategy)
    throw new CommandError(
      `\`Cypress.dom\` can only judge the visibility of a DOM element. It was given ${preview(value)}.`,
    )
  }
  const attached = (value: unknown): boolean =>
    isWindow(value) || (elementsOf(value).length > 0 && elementsOf(value).every(isAttached))
  return {
    isDom,
    isWindow,
    isJquery: isJQuery,
    isElement: (value: unknown) => isElement(firstOf(value)),
    isDocument: (value: unknown) => isDocument(firstOf(value)),
    isAttached: attached,
    isDetached: (value: unknown) => !attached(value),
    isVisible: (value: unknown) => reasonHidden(value) === undefined,
    isHidden: (value: unknown) => reasonHidden(value) !== undefined,
    isStrictlyHidden: (value: unknown) => whyNotRendered(elementOf(value), settings.visibilityStrategy) !== undefined,
    getReasonIsHidden: reasonHidden,
    isFocusable: (value: unknown) => isFocusable(elementOf(value)),
    isFocused: (value: unknown) => focusedElement(elementOf(value).ownerDocument) === elementOf(value),
    isScrollable: (value: unknown) => isScrollable(elementOf(value)),
    isDescendent: (ancestor: unknown, node: unknown) => Boolean(elementOf(ancestor)?.contains(elementOf(node))),
    isSelector: (value: unknown, selector: string) => toJQuery(value).is(selector),
    isInputType: (value: unknown, type: string | string[]) =>
      [type].flat().includes((elementOf(value) as HTMLInputElement).type),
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
    isVisible: forEach((element, name) => ensureVisible(element, name, settings.visibilityStrategy)),
    isStrictlyVisible: forEach((element, name) => ensureRendered(element, name, settings.visibilityStrategy)),
    isNotHiddenByAncestors: forEach((element, name) => {
      ensureRendered(element, name, settings.visibilityStrategy)
      ensureInSight(element, name)
    }),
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
