import type { Settings } from '../../shared/protocol/settings'
import { describeNode, isAttached } from './nodes'
import { isPageRoot, styleOf } from './visibility-boxes'
import { whyHiddenByAncestors, whyHiddenItself } from './visibility-legacy'
import { blame, whyEmpty, whyInvisible, whySkipped, whyTransparent, whyUndisplayed } from './visibility-styles'
import type { Check } from './visibility-styles'

/** The settings that decide what is visible. With no strategy, an element is hidden when either calls it hidden. */
export type VisibilityRules = Pick<Settings, 'visibilityStrategy' | 'version'>

export interface Question {
  /** Judges only the element's own box and styles, or only what the boxes around it do to it. */
  only?: 'itself' | 'surroundings'
  ignoresOpacity?: boolean
}

function checksFor(rules: VisibilityRules, { only, ignoresOpacity }: Question): Check[] {
  const { visibilityStrategy, version } = rules
  const major = parseInt(version)
  const legacy = { major, mindsOpacity: !ignoresOpacity && major >= 6 }
  const isVisible = (child: Element): boolean => whyHidden(child, rules) === undefined
  const checks: Check[] = []
  if (only !== 'surroundings') {
    if (visibilityStrategy !== 'modern') checks.push((element) => whyHiddenItself(element, legacy, isVisible))
    if (visibilityStrategy !== 'legacy') checks.push(whyUndisplayed, whyInvisible, whySkipped, whyEmpty)
  }
  if (only !== 'itself') {
    if (visibilityStrategy !== 'legacy' && !ignoresOpacity) checks.push(whyTransparent)
    if (visibilityStrategy !== 'modern') checks.push((element) => whyHiddenByAncestors(element, legacy))
  }
  return checks
}

function reasonFor(element: Element, checks: Check[]): string | undefined {
  if (!isAttached(element)) return 'it is detached from the DOM'
  if (isPageRoot(element)) return undefined
  // The options of a closed list have no boxes of their own.
  const list = element.matches('option, optgroup') ? element.closest('select') : null
  if (list && styleOf(element).display === 'none') return blame(element, element, 'display: none')
  for (const check of checks) {
    const reason = check(list ?? element)
    if (reason) return reason
  }
  return undefined
}

/** Why a user can't see the element, as a sentence; undefined when it is visible. */
export function whyHidden(element: Element, rules: VisibilityRules, question: Question = {}): string | undefined {
  const reason = reasonFor(element, checksFor(rules, question))
  return reason && `This element \`${describeNode(element)}\` is not visible because ${reason}.`
}
