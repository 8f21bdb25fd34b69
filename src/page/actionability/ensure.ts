import { CommandError } from '../engine/errors'
import { describeNode } from '../dom/nodes'
import { whyHidden, whyNotRendered } from '../dom/visibility'
import type { VisibilityStrategy } from '../dom/visibility'
import { inheritedFrom, styleOf } from '../dom/visibility-boxes'
import { isDisabled, isField } from '../input/controls'
import { isScrollable } from './scroll-boxes'

export const quote = (node: unknown): string => `\`${describeNode(node)}\``

function refusal(commandName: string, cause: string, remedy = 'Pass `{ force: true }` to act on it anyway.'): Error {
  return new CommandError(`\`cy.${commandName}()\` failed because ${cause}\n\n${remedy}`)
}

function refuseHidden(element: Element, commandName: string, reason: string | undefined): void {
  if (reason) throw refusal(commandName, `this element is not visible: ${quote(element)}\n\n${reason}`)
}

export function ensureVisible(element: Element, commandName: string, strategy: VisibilityStrategy): void {
  refuseHidden(element, commandName, whyHidden(element, strategy))
}

export function ensureRendered(element: Element, commandName: string, strategy: VisibilityStrategy): void {
  refuseHidden(element, commandName, whyNotRendered(element, strategy))
}

export function ensureNotDisabled(element: Element, commandName: string): void {
  if (isDisabled(element)) throw refusal(commandName, `this element is \`disabled\`: ${quote(element)}`)
}

export function ensureNotReadonly(element: Element, commandName: string): void {
  if (isField(element) && element.readOnly) throw refusal(commandName, `this element is readonly: ${quote(element)}`)
}

export function ensureScrollable(target: Element | Window, commandName: string): void {
  if (isScrollable(target)) return
  const remedy = 'Pick the box that has the scroll bar, or pass `{ ensureScrollable: false }`.'
  throw refusal(commandName, `this element is not scrollable: ${quote(target)}`, remedy)
}

/** Says why the pointer reaches `found` rather than the element. */
export function unreachable(element: Element, found: Element | null, commandName: string): Error {
  if (styleOf(element).pointerEvents === 'none') {
    const source = inheritedFrom(element, 'pointerEvents')
    const origin = source === element ? '' : `, inherited from this element: ${quote(source)}`
    return refusal(commandName, `this element: ${quote(element)} has CSS \`pointer-events: none\`${origin}`)
  }
  if (!found) return refusal(commandName, `the center of this element is hidden from view: ${quote(element)}`)
  return refusal(commandName, `this element: ${quote(element)} is being covered by another element: ${quote(found)}`)
}

export function animating(element: Element, commandName: string): Error {
  const remedy = 'Wait for it to stop, or pass `{ waitForAnimations: false }` or a larger `animationDistanceThreshold`.'
  return refusal(commandName, `this element is currently animating: ${quote(element)}`, remedy)
}
