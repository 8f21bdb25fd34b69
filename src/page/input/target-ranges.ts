import { focusedElement } from '../dom/nodes'
import { isTextField } from './controls'
import type { Direction } from './editor'

function selectedRange(selection: Selection): StaticRange[] {
  if (selection.rangeCount === 0) return []
  const { startContainer, startOffset, endContainer, endOffset } = selection.getRangeAt(0)
  return [new StaticRange({ startContainer, startOffset, endContainer, endOffset })]
}

/** What an edit of editable content will replace. Editors such as CKEditor read it from `beforeinput`. */
export function targetRangesOf(host: Element, deletion?: Direction): StaticRange[] {
  const selection = host.ownerDocument.getSelection()!
  const { anchorNode, anchorOffset, isCollapsed } = selection
  if (!deletion || !isCollapsed || !anchorNode) return selectedRange(selection)
  // The caret is in a field that has taken focus, and couldn't be put back there.
  if (isTextField(focusedElement(host.ownerDocument) ?? host)) return []
  selection.modify('extend', deletion, 'character')
  const ranges = selectedRange(selection)
  selection.collapse(anchorNode, anchorOffset)
  return ranges
}
