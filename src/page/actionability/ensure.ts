import { CommandError } from '../engine/errors'
import { describeNode } from '../dom/nodes'
import { whyHidden } from '../dom/visibility'
import type { Question, VisibilityRules } from '../dom/visibility'
import { inheritedFrom, styleOf } from '../dom/visibility-boxes'
import { isDisabled, isField } from '../input/controls'
import { isScrollable } from './scroll-boxes'

export const quote = (node: unknown): string => `\`${describeNode(node)}\``

function refusal(commandName: string, cause: string, remedy = 'Pass `{ force: true }` to act on it anyway.'): Error {
  return new CommandError(`\`cy.${commandName}()\` failed because ${cause}\n\n${remedy}`)
}

/** Actions ignore opacity, since a transparent element takes clicks. */
export function ensureVisible(
  element: Element,
  commandName: string,
  rules: VisibilityRules,
  only?: Question['only'],
): void {
  const reason = whyHidden(element, rules, { only, ignoresOpacity: true })
  if (reason) throw refusal(commandName, `this element is not visible: ${quote(element)}\n\n${reason}`)
}

/** Leaves clipping and covering to a hit test. */
export function ensureRendered(element: Element, commandName: string, rules: VisibilityRules): void {
  ensureVisible(element, commandName, rules, 'itself')
}

/** Custom elements have the property too. A form answers with its field of that name. */
export function hasDisabledProperty(element: Element): boolean {
  return element.localName !== 'form' && Boolean((element as HTMLButtonElement).disabled)
}

export function ensureNotDisabled(element: Element, commandName: string): void {
  if (!hasDisabledProperty(element) && !isDisabled(element)) return
  throw refusal(commandName, `this element is \`disabled\`: ${quote(element)}`)
}

export function ensureNotReadonly(element: Element, commandName: string): void {
  if (isField(element) && element.readOnly) throw refusal(commandName, `this element is readonly: ${quote(element)}`)
}

export function ensureScrollable(target: Element | Window, commandName: string): void {
  if (isScrollable(target)) return
  const remedy = 'Pick the box that has the scroll bar, or pass `{ ensureScrollable: false }`.'
  throw refusal(commandName, `this element is not scrollable: ${quote(target)}`, remedy)
}

export function ensureTakesPointer(element: Element, commandName: string): void {
  if (styleOf(element).pointerEvents !== 'none') return
  const source = inheritedFrom(element, 'pointerEvents')
  const origin = source === element ? '' : `, inherited from this element: ${quote(source)}`
  throw refusal(commandName, `this element: ${quote(element)} has CSS \`pointer-events: none\`${origin}`)
}

/** Says why the pointer reaches `found` rather than the element. */
export function unreachable(element: Element, found: Element | null, commandName: string): Error {
  if (!found) return refusal(commandName, `the center of this element is hidden from view: ${quote(element)}`)
  return refusal(commandName, `this element: ${quote(element)} is being covered by another element: ${quote(found)}`)
}

export function animating(element: Element, commandName: string): Error {
  const remedy = 'Wait for it to stop, or pass `{ waitForAnimations: false }` or a larger `animationDistanceThreshold`.'
  return refusal(commandName, `this element is currently animating: ${quote(element)}`, remedy)
}
