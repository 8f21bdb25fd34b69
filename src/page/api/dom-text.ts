import $ from 'jquery'
import { isRegExp } from 'lodash'
import { firstOf, toJQuery } from '../dom/nodes'
import { firstDeepest, holding } from '../dom/text'
import type { Content } from '../dom/text'
import { isField } from '../input/controls'

const PSEUDO = 'holds-content'

interface Wanted {
  text: string
  /** Given for a regular expression. */
  flags?: string
  matchCase: boolean
}

/** Leaves no quote, bracket or comma for the selector engine to trip over. */
const pack = (wanted: Wanted): string =>
  encodeURIComponent(JSON.stringify(wanted)).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)

function getContainsSelector(content: Content, filter = '', options: { matchCase?: boolean } = {}): string {
  $.expr.pseudos[PSEUDO] ??= $.expr.createPseudo((packed: string) => {
    const wanted = JSON.parse(decodeURIComponent(packed)) as Wanted
    return holding(wanted.flags === undefined ? wanted.text : new RegExp(wanted.text, wanted.flags), wanted.matchCase)
  })
  const wanted = isRegExp(content)
    ? { text: content.source, flags: content.flags, matchCase: options.matchCase ?? true }
    : { text: String(content), matchCase: options.matchCase ?? false }
  return filter
    .split(',')
    .map((part) => `${part.trim()}:${PSEUDO}(${pack(wanted)})`)
    .join(', ')
}

/** In editable content, counts characters from the start of the element. */
function getSelectionBounds(target: unknown): { start: number; end: number } {
  const element = firstOf(target) as HTMLElement
  if (isField(element)) {
    const { selectionStart, selectionEnd, value } = element
    return { start: selectionStart ?? value.length, end: selectionEnd ?? value.length }
  }
  const selection = element.ownerDocument.getSelection()
  if (!element.isContentEditable || !selection?.rangeCount) return { start: 0, end: 0 }
  const lengthUpTo = (node: Node, offset: number): number => {
    const range = element.ownerDocument.createRange()
    range.setStart(element, 0)
    range.setEnd(node, offset)
    return range.toString().length
  }
  const { startContainer, startOffset, endContainer, endOffset } = selection.getRangeAt(0)
  return { start: lengthUpTo(startContainer, startOffset), end: lengthUpTo(endContainer, endOffset) }
}

/** The members of `Cypress.dom` that deal with text. */
export const textHelpers = {
  getContainsSelector,
  getSelectionBounds,
  getFirstDeepestElement: (elements: unknown, index = 0): object =>
    $(firstDeepest(toJQuery(elements).toArray().slice(index)) ?? []),
  isTextLike(target: unknown): boolean {
    const element = firstOf(target) as HTMLElement
    return element.isContentEditable || isField(element)
  },
  getHostContenteditable(target: unknown): Element {
    const element = firstOf(target) as HTMLElement
    const host = element.closest('[contenteditable]:not([contenteditable=false])')
    return host ?? element.ownerDocument.documentElement
  },
  getInputFromLabel: (label: unknown): object => $((firstOf(label) as HTMLLabelElement).control ?? []),
}
