// The `legacy` strategy. It follows the markup's parents, not slots. Cypress 14 changed how it measures.
import { ancestorsOf, describeNode, isAbove } from './nodes'
import { centerOf, elementAt, firstBox, isPageRoot, isPinned, isWithin, styleOf, topmostAt } from './visibility-boxes'
import { boxesAround, whyClipped } from './visibility-overflow'
import { blame, describeSize, whyInvisible, whyUndisplayed } from './visibility-styles'
import { whyTransformedAway } from './visibility-transforms'

export interface LegacyRules {
  /** The major version of Cypress to follow. */
  major: number
  mindsOpacity: boolean
}

const hidesOverflow = (element: Element): boolean => styleOf(element).overflow.includes('hidden')
const isTransparent = (element: Element): boolean => styleOf(element).opacity === '0'
const isBoxless = (element: Element): boolean => styleOf(element).display === 'contents'
const isOutOfFlow = (element: Element): boolean => ['absolute', 'fixed'].includes(styleOf(element).position)

function isFlat(element: Element, major: number): boolean {
  const { offsetWidth, offsetHeight } = element as HTMLElement
  const { width, height } = major < 14 ? { width: offsetWidth, height: offsetHeight } : element.getBoundingClientRect()
  return width === 0 || height === 0
}

/** A flat element still shows when a transform or its text may spill out of it. */
function showsNothing(element: Element, major: number): boolean {
  if (element.getClientRects().length === 0) return true
  if (!isFlat(element, major)) return false
  if (hidesOverflow(element)) return true
  return styleOf(element).transform === 'none' && (major < 14 || !element.textContent?.trim())
}

/** What the element's own box and styles say. `isVisible` judges its children, when it only wraps them. */
export function whyHiddenItself(
  element: Element,
  { major, mindsOpacity }: LegacyRules,
  isVisible: (child: Element) => boolean,
): string | undefined {
  if (showsNothing(element, major)) {
    if (styleOf(element).display === 'inline' && [...element.children].some(isVisible)) return undefined
    return whyUndisplayed(element) ?? whyInvisible(element) ?? `it has ${describeSize(element)}`
  }
  const faded = mindsOpacity && isTransparent(element) ? element : undefined
  return whyInvisible(element) ?? whyTransformedAway(element) ?? blame(element, faded, 'opacity: 0')
}

/** Looks for a transparent or collapsed ancestor. The first collapsed one settles the matter either way. */
function whyFoldedAway(element: Element, { major, mindsOpacity }: LegacyRules): string | undefined {
  let inside = [element]
  for (const box of boxesAround(element)) {
    // Cypress passes over the parent of a `display: contents` element, and starts afresh from there.
    if (major >= 14 && isBoxless(inside.at(-1)!)) {
      inside = [box]
      continue
    }
    if (mindsOpacity && isTransparent(box)) return blame(element, box, 'opacity: 0')
    if (hidesOverflow(box) && !(major >= 14 && isBoxless(box)) && showsNothing(box, major)) {
      if (inside.some(isOutOfFlow)) return undefined
      return `its parent \`${describeNode(box)}\` has CSS property: \`overflow: hidden\` and ${describeSize(box)}`
    }
    inside.push(box)
  }
  return undefined
}

function whyCovered(element: Element): string | undefined {
  const center = centerOf(firstBox(element))
  const top = topmostAt(element.ownerDocument, center)
  if (!top) return 'it or an ancestor has `position: fixed` or `sticky`, and its center is outside the viewport'
  if (isWithin(elementAt(element.ownerDocument, center), element)) return undefined
  const letsPointerThrough = [element, element.parentElement].some(
    (one) => one && styleOf(one).pointerEvents === 'none',
  )
  if (letsPointerThrough && isAbove(top, element)) return undefined
  return (
    "it or an ancestor has `position: fixed` or `sticky`, and it's being covered by another element: " +
    `\`${describeNode(top)}\``
  )
}

/** A pinned element must be on top at its center. Any other must show in each box that clips it. */
export function whyHiddenByAncestors(element: Element, rules: LegacyRules): string | undefined {
  if (isPageRoot(element)) return undefined
  const folded = whyFoldedAway(element, rules)
  if (folded) return folded
  return [element, ...ancestorsOf(element)].some(isPinned) ? whyCovered(element) : whyClipped(element, rules.major)
}
