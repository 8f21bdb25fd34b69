import { describeNode } from './nodes'
import { inheritedFrom, lineage, styleOf } from './visibility-boxes'

/** Gives the end of the sentence "It is not visible because…". */
export type Check = (element: Element) => string | undefined

export function blame(element: Element, culprit: Element | undefined, declaration: string): string | undefined {
  if (!culprit) return undefined
  return `${culprit === element ? 'it' : `its parent \`${describeNode(culprit)}\``} has CSS property: \`${declaration}\``
}

function hiddenBy(property: 'display' | 'opacity', value: string): Check {
  return (element) => {
    const culprit = lineage(element).find((ancestor) => styleOf(ancestor)[property] === value)
    return blame(element, culprit, `${property}: ${value}`)
  }
}

export const whyUndisplayed = hiddenBy('display', 'none')
export const whyTransparent = hiddenBy('opacity', '0')

export const whyInvisible: Check = (element) => {
  const { visibility } = styleOf(element)
  if (visibility !== 'hidden' && visibility !== 'collapse') return undefined
  return blame(element, inheritedFrom(element, 'visibility'), `visibility: ${visibility}`)
}

export function describeSize(element: Element): string {
  const { width, height } = element.getBoundingClientRect()
  return `an effective width and height of: \`${Math.round(width)} x ${Math.round(height)}\` pixels`
}

export const whyEmpty: Check = (element) => {
  const { width, height } = element.getBoundingClientRect()
  return width > 0 && height > 0 ? undefined : `it has ${describeSize(element)}`
}

export const whySkipped: Check = (element) => {
  if (element.checkVisibility()) return undefined
  const details = lineage(element).find((one) => one !== element && one.matches('details:not([open])'))
  if (details) return `it is inside a closed \`${describeNode(details)}\``
  return whyEmpty(element) ?? 'the browser skips drawing it, as it does inside `content-visibility: hidden`'
}
