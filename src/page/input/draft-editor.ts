import { focusedElement } from '../dom/nodes'
import { IS_FIREFOX, setValue } from './controls'
import type { Field } from './controls'
import type { Direction, Editor, Stride, TextAtCaret } from './editor'
import { fire } from './events'

interface Draft {
  text: string
  start: number
  end: number
}

/** Number, email and date fields hide their selection, and any text that isn't a valid value. */
const hiddenDrafts = new WeakMap<Field, Draft & { value: string }>()

function positionAfter({ text, start, end }: Draft, direction: Direction, stride: Stride): number {
  const [before, after] = [text.slice(0, start), text.slice(end)]
  const isBackward = direction === 'backward'
  if (stride === 'documentboundary') return isBackward ? 0 : text.length
  if (stride === 'character') {
    if (start !== end) return isBackward ? start : end
    return isBackward ? start - ([...before].at(-1)?.length ?? 0) : end + ([...after][0]?.length ?? 0)
  }
  const edge = isBackward ? before.lastIndexOf('\n') + 1 : end + `${after}\n`.indexOf('\n')
  return stride === 'line' ? positionAfter({ text, start: edge, end: edge }, direction, 'character') : edge
}

/** Edits by setting the value, for a field that the browser wouldn't let a user edit key by key. */
export class DraftEditor implements Editor {
  readonly #field: Field

  constructor(field: Field) {
    this.#field = field
  }

  get #draft(): Draft {
    const { value, selectionStart, selectionEnd } = this.#field
    if (selectionStart !== null) return { text: value, start: selectionStart, end: selectionEnd ?? selectionStart }
    const hidden = hiddenDrafts.get(this.#field)
    return hidden?.value === value ? hidden : { text: value, start: value.length, end: value.length }
  }

  #keep(draft: Draft): void {
    const field = this.#field
    if (field.selectionStart === null) hiddenDrafts.set(field, { ...draft, value: field.value })
    else field.setSelectionRange(draft.start, draft.end)
  }

  #replace({ text, start, end }: Draft, data: string, inputType: string): void {
    const edited = text.slice(0, start) + data + text.slice(end)
    const { maxLength } = this.#field
    if (start === end && (data === '' || (maxLength >= 0 && text.length >= maxLength))) return
    setValue(this.#field, edited)
    this.#keep({ text: edited, start: start + data.length, end: start + data.length })
    fire(this.#field, 'input', { inputType, data: data || null })
  }

  read(): TextAtCaret {
    const { text, start, end } = this.#draft
    return { before: text.slice(0, start), selected: text.slice(start, end), after: text.slice(end) }
  }

  insert(text: string): void {
    this.#replace(this.#draft, text, 'insertText')
  }

  breakLine(): void {
    this.#replace(this.#draft, '\n', 'insertLineBreak')
  }

  remove(direction: Direction): void {
    const draft = this.#draft
    const reach = positionAfter(draft, direction, 'character')
    const range = { start: Math.min(draft.start, reach), end: Math.max(draft.end, reach) }
    this.#replace(
      { ...draft, ...range },
      '',
      direction === 'backward' ? 'deleteContentBackward' : 'deleteContentForward',
    )
  }

  move(direction: Direction, stride: Stride): void {
    // Cypress leaves lines to Chromium, which moves no caret in a field without focus.
    if (!IS_FIREFOX && (stride === 'line' || stride === 'lineboundary')) {
      const document = this.#field.ownerDocument
      if (focusedElement(document) === this.#field) document.getSelection()?.modify('move', direction, stride)
      return
    }
    const position = positionAfter(this.#draft, direction, stride)
    this.#keep({ text: this.#draft.text, start: position, end: position })
  }

  selectAll(): void {
    const { text } = this.#draft
    this.#keep({ text, start: 0, end: text.length })
  }

  placeCaret(): void {
    const { start, end } = this.#draft
    if (start === end) this.move('forward', 'documentboundary')
  }
}
