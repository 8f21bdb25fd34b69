import { focusedElement } from '../dom/nodes'
import { beforeEdit } from './change'
import { IS_FIREFOX, DATE_TYPES, inputType, isField, isInput, setValue } from './controls'
import { editorOf } from './editor'
import type { Direction, Editor } from './editor'
import { fire, fireTextInput } from './events'
import { confirm, isButton, isClickedBySpace, isLink, NAVIGATION, SELECTION } from './key-actions'
import { MODIFIERS } from './keys'
import type { Key, Modifier } from './keys'
import type { Stroke } from './sequence'

export type Modifiers = Partial<Record<Modifier, boolean>>

/** The modifier keys that are down, by name. They can outlast a command. */
export type HeldKeys = Map<string, Key>

export function modifiersOf(held: HeldKeys): Modifiers {
  return Object.fromEntries([...held.keys()].map((name) => [MODIFIERS[name], true]))
}

export interface KeyboardOptions {
  /** Edits read-only fields too. */
  force: boolean
  /** False after a click on the target, which has followed it already if it is a link. */
  followsLinks: boolean
  /** The value that the keys spell for a date or time field, which takes it whole with the last of them. */
  date?: string
}

const LEFT_SIDE = 1
const DELETIONS: Partial<Record<string, Direction>> = { Backspace: 'backward', Delete: 'forward' }

const isDigit = (stroke?: Stroke): boolean => stroke !== undefined && 'key' in stroke && /^\d$/.test(stroke.key.key)

/** Presses keys on an element, and follows focus when the app moves it. */
export class Keyboard {
  readonly #held: HeldKeys
  readonly #options: KeyboardOptions
  #target: Element
  #lastFocused: Element | null
  /** Characters that a number or date field is yet to be given. */
  #pending = ''
  #next: Stroke | undefined

  constructor(target: Element, held: HeldKeys, options: KeyboardOptions) {
    this.#target = target
    this.#lastFocused = focusedElement(target.ownerDocument)
    this.#held = held
    this.#options = options
  }

  get target(): Element {
    const focused = focusedElement(this.#target.ownerDocument)
    if (focused && focused !== this.#lastFocused) this.#target = focused
    this.#lastFocused = focused
    return this.#target
  }

  strike(stroke: Stroke, next?: Stroke): void {
    this.#next = next
    if ('selection' in stroke) return SELECTION[stroke.selection](this.target)
    const { key, chord } = stroke
    if (chord.length === 0) return MODIFIERS[key.key] ? this.#hold(key) : this.#press(key)
    const added = [...chord, key].filter(({ key: name }) => MODIFIERS[name] && !this.#held.has(name))
    for (const modifier of added) this.#hold(modifier)
    const isShortcut = chord.some(({ key: name }) => name !== 'Shift')
    if (!MODIFIERS[key.key]) this.#press(isShortcut ? { ...key, text: undefined } : key)
    for (const modifier of added.reverse()) this.#release(modifier)
  }

  releaseAll(): void {
    for (const key of [...this.#held.values()]) this.#release(key)
  }

  #hold(key: Key): void {
    if (this.#held.has(key.key)) return
    this.#held.set(key.key, key)
    this.#fire('keydown', key)
  }

  #release(key: Key): void {
    this.#held.delete(key.key)
    this.#fire('keyup', key)
  }

  #fire(type: 'keydown' | 'keypress' | 'keyup', { key, code, keyCode, text }: Key): boolean {
    const charCode = type === 'keypress' ? text!.charCodeAt(0) : 0
    const which = charCode || keyCode
    const location = MODIFIERS[key] ? LEFT_SIDE : 0
    return fire(this.target, type, { key, code, keyCode: which, which, charCode, location, ...modifiersOf(this.#held) })
  }

  #press(key: Key): void {
    const pressed = this.target
    // Firefox would follow a link on the event itself.
    const hasKeypress = key.text !== undefined && !(IS_FIREFOX && key.key === 'Enter' && pressed.matches(':any-link'))
    if (this.#fire('keydown', key) && (!hasKeypress || this.#fire('keypress', key))) this.#act(key)
    const isReleased = this.#fire('keyup', key)
    if (isReleased && key.key === ' ' && pressed === this.target && isClickedBySpace(pressed)) this.#click()
  }

  #click(): void {
    fire(this.target, 'click', modifiersOf(this.#held))
  }

  #act({ key, text }: Key): void {
    const deletion = DELETIONS[key]
    if (key === 'Enter') this.#enter(text !== undefined)
    else if (deletion) this.#delete(deletion)
    else if (text !== undefined) this.#edit('insertText', text, (editor) => this.#insert(editor, text))
    else NAVIGATION[key]?.(this.target)
  }

  #enter(mayEdit: boolean): void {
    const { target } = this
    if (isButton(target) || (isLink(target) && this.#options.followsLinks)) return this.#click()
    if (inputType(target) || !editorOf(target)) {
      if (mayEdit && isField(target)) fire(target, 'beforeinput', { inputType: 'insertLineBreak' })
      return confirm(target)
    }
    if (mayEdit)
      this.#edit(isField(target) ? 'insertLineBreak' : 'insertParagraph', '\n', (editor) => editor.breakLine())
  }

  #delete(direction: Direction): void {
    const unit = this.#held.has('Control') ? 'Word' : 'Content'
    const kind = `delete${unit}${direction === 'backward' ? 'Backward' : 'Forward'}`
    this.#edit(kind, undefined, (editor) => editor.remove(direction))
  }

  #insert(editor: Editor, text: string): void {
    const { target } = this
    const typed = this.#pending + text
    const isDate = isInput(target, ...DATE_TYPES)
    // A lone minus reads as no value, which a controlled field would turn into 0 before the digit came.
    const isSign = typed === '-' && inputType(target) === 'number' && isDigit(this.#next)
    this.#pending = isSign || (isDate && typed !== this.#options.date) ? typed : ''
    if (this.#pending) return
    if (!isDate) return editor.insert(typed)
    setValue(target, typed)
    fire(target, 'input')
  }

  #edit(kind: string, text: string | undefined, apply: (editor: Editor) => void): void {
    const { target } = this
    if (!editorOf(target) || (isField(target) && target.readOnly && !this.#options.force)) return
    if (!fire(target, 'beforeinput', { inputType: kind, data: kind === 'insertText' ? text : null })) return
    if (text !== undefined && !fireTextInput(target, text)) return
    if (isField(target)) beforeEdit(target)
    // The listeners may have changed how the element can be edited.
    const editor = editorOf(target)
    if (editor) apply(editor)
  }
}
