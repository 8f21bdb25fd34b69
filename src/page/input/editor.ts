import { focusedElement } from '../dom/nodes'
import { DraftEditor } from './draft-editor'
import { editingHost, IS_FIREFOX, isField, isInput, isTextField } from './controls'
import { BrowserEditor } from './browser-editor'

export type Direction = 'backward' | 'forward'
export type Stride = 'character' | 'line' | 'lineboundary' | 'documentboundary'

export interface TextAtCaret {
  before: string
  selected: string
  after: string
}

/** Changes the text and the selection of one element. An edit that changes something fires `input`. */
export interface Editor {
  read(): TextAtCaret
  insert(text: string): void
  breakLine(): void
  remove(direction: Direction): void
  move(direction: Direction, stride: Stride): void
  selectAll(): void
  /** Puts the caret at the end of what was pressed, unless it is a field with text selected. */
  placeCaret(pressed: Element): void
}

/** The browser edits wherever a user could. The rest are date fields, and fields that `force` reaches. */
export function editorOf(element: Element): Editor | undefined {
  const host = editingHost(element)
  if (host) return new BrowserEditor(host)
  if (!isField(element) && !isInput(element, 'hidden')) return undefined
  const isLive = isTextField(element) && focusedElement(element.ownerDocument) === element && !element.readOnly
  // Firefox lets no script move the caret in a field that hides its selection.
  if (IS_FIREFOX && element.selectionStart === null) return new DraftEditor(element)
  return isLive && !element.disabled ? new BrowserEditor(element) : new DraftEditor(element)
}
