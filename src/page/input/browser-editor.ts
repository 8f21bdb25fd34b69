import { IS_FIREFOX, isInput, isTextField } from './controls'
import type { Field } from './controls'
import { DraftEditor } from './draft-editor'
import type { Direction, Editor, Stride, TextAtCaret } from './editor'

const numberFieldsMet = new WeakSet<Element>()

/** Edits through the browser's own commands, so that filtering, limits and validity are a user's. */
export class BrowserEditor implements Editor {
  readonly #element: HTMLElement
  readonly #field: Field | undefined
  readonly #selection: Selection

  constructor(element: HTMLElement) {
    this.#element = element
    this.#field = isTextField(element) ? element : undefined
    this.#selection = element.ownerDocument.getSelection()!
    // A script's `focus()` leaves the caret at the start, where Cypress begins at the end of a number.
    if (isInput(element, 'number') && !numberFieldsMet.has(element)) {
      numberFieldsMet.add(element)
      this.placeCaret(element)
    }
  }

  #execute(command: string, text?: string): boolean {
    return this.#element.ownerDocument.execCommand(command, false, text)
  }

  /** The browser refuses when the app has moved the selection out of the focused field. */
  get #fallback(): Editor | undefined {
    return this.#field && new DraftEditor(this.#field)
  }

  /** A number field hides its text and its caret, but not what is selected in it. */
  read(): TextAtCaret {
    const selected = this.#selection.toString()
    if (selected === '') return { before: this.#textToEdge('backward'), selected, after: this.#textToEdge('forward') }
    const [before, ...rest] = (this.#field?.value ?? '').split(selected)
    return { before, selected, after: rest.join(selected) }
  }

  #textToEdge(direction: Direction): string {
    this.#selection.modify('extend', direction, 'documentboundary')
    const text = this.#selection.toString()
    if (text !== '') this.move(direction === 'forward' ? 'backward' : 'forward', 'character')
    return text
  }

  insert(text: string): void {
    if (!this.#execute('insertText', text)) this.#fallback?.insert(text)
  }

  breakLine(): void {
    if (!this.#execute(this.#field ? 'insertLineBreak' : 'insertParagraph')) this.#fallback?.breakLine()
  }

  remove(direction: Direction): void {
    if (!this.#execute(direction === 'backward' ? 'delete' : 'forwardDelete')) this.#fallback?.remove(direction)
  }

  move(direction: Direction, stride: Stride): void {
    // In Firefox the page's selection is apart from a field's.
    if (IS_FIREFOX && this.#field) this.#fallback!.move(direction, stride)
    else if (IS_FIREFOX && stride === 'documentboundary')
      this.#selection.collapse(...(direction === 'forward' ? endOf : startOf)(this.#element))
    else this.#selection.modify('move', direction, stride)
  }

  selectAll(): void {
    if (this.#field) this.#field.select()
    else if (IS_FIREFOX) this.#selection.setBaseAndExtent(...startOf(this.#element), ...endOf(this.#element))
    else this.#execute('selectAll')
  }

  placeCaret(pressed: Element): void {
    const selection = this.#selection
    if (this.#field) {
      if (IS_FIREFOX) this.#fallback!.placeCaret(pressed)
      else if (selection.type !== 'Range') this.move('forward', 'documentboundary')
    } else {
      const isEditable = (pressed as HTMLElement).isContentEditable && pressed.hasChildNodes()
      selection.collapse(...endOf(isEditable ? pressed : this.#element))
    }
  }
}

function startOf(node: Node): [Node, number] {
  const first = [...node.childNodes].find((child) => child.nodeType === Node.ELEMENT_NODE || isText(child))
  const goesDeeper = first && (isText(first) || ((first as HTMLElement).isContentEditable && first.hasChildNodes()))
  return goesDeeper ? startOf(first) : [node, 0]
}

function endOf(node: Node): [Node, number] {
  const last = [...node.childNodes].findLast((child) => child.nodeType === Node.ELEMENT_NODE || isText(child))
  if (!last) return [node, 0]
  if (isText(last)) return [last, last.length]
  if ((last as HTMLElement).isContentEditable && last.hasChildNodes()) return endOf(last)
  // A final line break only holds its line open.
  return [node, [...node.childNodes].indexOf(last) + (last.nodeName === 'BR' ? 0 : 1)]
}

function isText(node: Node): node is Text {
  return node.nodeType === Node.TEXT_NODE && /[^ \t\r\n]/.test((node as Text).data)
}
