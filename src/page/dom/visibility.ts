import type { Settings } from '../../shared/protocol/settings'
import { describeNode, isAttached } from './nodes'
import { inheritedFrom, isPageRoot, lineage, styleOf } from './visibility-boxes'
import { whyFacingAway, whyFlattened, whyOutOfSight } from './visibility-layout'

export type VisibilityStrategy = Settings['visibilityStrategy']

/** Gives the end of the sentence "It is not visible because…". */
type Check = (element: Element) => string | undefined

function blame(element: Element, culprit: Element | undefined, declaration: string): string | undefined {
  if (!culprit) return undefined
  return `${culprit === element ? 'it' : `its parent \`${describeNode(culprit)}\``} has CSS property: \`${declaration}\``
}

function hiddenBy(property: 'display' | 'opacity', value: string): Check {
  return (element) => {
    const culprit = lineage(element).find((ancestor) => styleOf(ancestor)[property] === value)
    return blame(element, culprit, `${property}: ${value}`)
  }
}

const whyUndisplayed = hiddenBy('display', 'none')
const whyTransparent = hiddenBy('opacity', '0')

const whyInvisible: Check = (element) => {
  const { visibility } = styleOf(element)
  if (visibility !== 'hidden' && visibility !== 'collapse') return undefined
  return blame(element, inheritedFrom(element, 'visibility'), `visibility: ${visibility}`)
}

const whyEmpty: Check = (element) => {
  const { width, height } = element.getBoundingClientRect()
  if (width > 0 && height > 0) return undefined
  return `it has an effective width and height of: \`${Math.round(width)} x ${Math.round(height)}\` pixels`
}

function showsContent(element: Element): boolean {
  if (element.getClientRects().length === 0 || styleOf(element).overflow.includes('hidden')) return false
  return [...element.childNodes].some((child) => {
    if (child.nodeType === Node.TEXT_NODE) return Boolean(child.textContent?.trim())
    return child.nodeType === Node.ELEMENT_NODE && !firstReason(child as Element, [whyInvisible, whyEmptyThroughout])
  })
}

const whyEmptyThroughout: Check = (element) => {
  const reason = whyEmpty(element)
  return reason && !showsContent(element) ? reason : undefined
}

const whySkipped: Check = (element) => {
  if (element.checkVisibility()) return undefined
  const details = lineage(element).find((one) => one !== element && one.matches('details:not([open])'))
  if (details) return `it is inside a closed \`${describeNode(details)}\``
  return whyEmpty(element) ?? 'the browser skips drawing it, as it does inside `content-visibility: hidden`'
}

const RENDERING = {
  legacy: [whyUndisplayed, whyInvisible, whyFlattened, whyEmptyThroughout, whyFacingAway],
  modern: [whyUndisplayed, whyInvisible, whySkipped, whyEmpty],
  either: [whyUndisplayed, whyInvisible, whySkipped, whyFlattened, whyEmpty, whyFacingAway],
}

function firstReason(element: Element, checks: Check[]): string | undefined {
  for (const check of checks) {
    const reason = check(element)
    if (reason) return reason
  }
  return undefined
}

function reasonFor(element: Element, checks: Check[]): string | undefined {
  if (!isAttached(element)) return 'it is detached from the DOM'
  if (isPageRoot(element)) return undefined
  // The options of a closed list have no boxes of their own.
  const list = element.matches('option, optgroup') && element.closest('select')
  return list ? (whyUndisplayed(element) ?? firstReason(list, checks)) : firstReason(element, checks)
}

function explain(element: Element, checks: Check[]): string | undefined {
  const reason = reasonFor(element, checks)
  return reason && `This element \`${describeNode(element)}\` is not visible because ${reason}.`
}

/** Why a user can't see the element, as a sentence; undefined when it is visible. */
export function whyHidden(element: Element, strategy: VisibilityStrategy): string | undefined {
  const sight = strategy === 'modern' ? [] : [whyOutOfSight]
  return explain(element, [...RENDERING[strategy ?? 'either'], whyTransparent, ...sight])
}

/** What actions ask: a transparent element takes clicks, and a hit test deals with clipping and covering. */
export function whyNotRendered(element: Element, strategy: VisibilityStrategy): string | undefined {
  return explain(element, RENDERING[strategy ?? 'either'])
}
