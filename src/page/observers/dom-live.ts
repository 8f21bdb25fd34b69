import { MASK } from '../../shared/timeline/secrets'
import type { DomElement } from '../../shared/timeline/trace'

/** What can change about an element without a mutation record. */
export type Unrecorded = Pick<DomElement, 'live' | 'css'>

const LARGEST_PICTURE = 500_000
const CHANGEABLE = ['input', 'textarea', 'option', 'dialog', 'canvas', 'style', 'html']

const knownRules = new WeakMap<CSSStyleSheet, { count: number; last: unknown; text: string }>()

/** Printing rules is slow, so a sheet is taken to be the same while it has as many, and the same last one. */
function rulesOf(sheet: CSSStyleSheet): string {
  const { cssRules } = sheet
  const [count, last] = [cssRules.length, cssRules[cssRules.length - 1]]
  const known = knownRules.get(sheet)
  if (known?.count === count && known.last === last) return known.text
  const text = Array.from(cssRules, ({ cssText }) => cssText).join('\n')
  knownRules.set(sheet, { count, last, text })
  return text
}

function cssOf(element: Element): string | undefined {
  const { sheet } = element as HTMLStyleElement
  if (element.localName === 'style') return sheet && !element.textContent?.trim() ? rulesOf(sheet) : undefined
  const owner = element.localName === 'html' ? element.ownerDocument : element.shadowRoot
  return owner?.adoptedStyleSheets.map(rulesOf).join('\n') || undefined
}

function pictureOf(canvas: HTMLCanvasElement): string | undefined {
  try {
    return canvas.width * canvas.height <= LARGEST_PICTURE ? canvas.toDataURL() : undefined
  } catch {
    // It holds pixels of another origin.
    return undefined
  }
}

export const isPasswordField = (element: Element): element is HTMLInputElement =>
  element.localName === 'input' && (element as HTMLInputElement).type === 'password'

function liveOf(element: Element): DomElement['live'] {
  const { type, value, checked } = element as HTMLInputElement
  switch (element.localName) {
    case 'input':
      if (type === 'checkbox' || type === 'radio') return { checked }
      return type === 'file' ? undefined : { value: value && isPasswordField(element) ? MASK : value }
    case 'textarea':
      return { value }
    case 'option':
      return { selected: (element as HTMLOptionElement).selected }
    case 'canvas':
      return { picture: pictureOf(element as HTMLCanvasElement) }
    default:
      return element.matches(':modal, [popover]:popover-open') ? { isOnTop: true } : undefined
  }
}

export function mayChangeUnrecorded(element: Element): boolean {
  const { localName } = element
  return CHANGEABLE.includes(localName) || element.shadowRoot !== null || element.hasAttribute('popover')
}

export function readUnrecorded(element: Element): Unrecorded {
  return { live: liveOf(element), css: cssOf(element) }
}

export function areAlike(a: Unrecorded, b: Unrecorded): boolean {
  return a.css === b.css && (a.live === b.live || JSON.stringify(a.live) === JSON.stringify(b.live))
}
