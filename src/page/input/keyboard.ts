import { focusedElement } from '../dom/nodes'
import { beforeEdit, noteEdit } from './change'
import { IS_FIREFOX, DATE_TYPES, editingHost, inputType, isField, isFocusable, isInput, setValue } from './controls'
import { dateEntryOf } from './dates'
import type { DateEntry } from './dates'
import { editorOf } from './editor'
import type { Direction, Editor } from './editor'
import { fire, fireTextInput } from './events'
import { confirm, isButton, isClickedBySpace, isLink, NAVIGATION, SELECTION } from './key-actions'
import { MODIFIERS } from './keys'
import type { Key, Modifier } from './keys'
import { NumberEntry } from './numbers'
import type { Stroke } from './sequence'
import { targetRangesOf } from './target-ranges'

export type Modifiers = Partial<Record<Modifier, boolean>>

/** The modifier keys that are down, by name. They can outlast a command. */
export type HeldKeys = Map<string, Key>

export function modifiersOf(held: HeldKeys): Modifiers {
  return Object.fromEntries([...held.keys()].map((name) => [MODIFIERS[name], true]))
}

export interface KeyboardOptions {
  /** Edits read-only fields too, and stays with the element when the app moves focus. */
  force: boolean
  /** False after a click on the target, which has followed it already if it is a link. */
  followsLinks: boolean
  /** Lets the microtasks of an edit run before `keyup`. */
  yieldsBeforeKeyup: boolean
}

const LEFT_SIDE = 1
const DELETIONS: Partial<Record<string, Direction>> = { Backspace: 'backward', Delete: 'forward' }

/** Presses the keys of one command on an element, and follows focus when the app moves it. */
export class Keyboard {
  readonly #held: HeldKeys
  readonly #options: KeyboardOptions
  /** The modifiers that this command has pressed on their own. */
  readonly #pressed: HeldKeys = new Map()
  readonly #number = new NumberEntry()
  #target: Element
  #date: DateEntry | undefined
  #next: Stroke | undefined
  #isInChord = false

  constructor(target: Element, held: HeldKeys, options: KeyboardOptions) {
    this.#target = target
    this.#held = held
    this.#options = options
  }

  get target(): Element {
    if (!this.#options.force) this.#target = focusedElement(this.#target.ownerDocument) ?? this.#target
    return this.#target
  }

  /** Plays the stroke at `index`. Number and date fields look at those after it. */
  async strike(strokes: Stroke[], index: number): Promise<void> {
    const { target } = this
    const stroke = strokes[index]
    this.#next = strokes[index + 1]
    this.#isInChord = 'chord' in stroke && stroke.chord.length > 0
    if (isInput(target, ...DATE_TYPES)) this.#date ??= dateEntryOf(target, strokes.slice(index))
    if ('selection' in stroke) SELECTION[stroke.selection](target)
    else if (stroke.chord.length > 0) await this.#pressChord(stroke.chord, stroke.key)
    else if (!MODIFIERS[stroke.key.key]) await this.#press(stroke.key)
    else {
      this.#pressed.set(stroke.key.key, stroke.key)
      this.#hold(stroke.key)
    }
    if (this.#date && --this.#date.keysLeft === 0) this.#date = undefined
  }

  /** As in Cypress, a modifier that an earlier command left down is forgotten without a `keyup`. */
  releaseAll(): void {
    for (const key of this.#pressed.values()) this.#release(key)
    this.#held.clear()
  }

  async #pressChord(chord: Key[], key: Key): Promise<void> {
    const isModifier = Boolean(MODIFIERS[key.key])
    const modifiers = isModifier ? [...chord, key] : chord
    for (const modifier of modifiers) this.#hold(modifier)
    const isShortcut = chord.some(({ key: name }) => name !== 'Shift')
    if (!isModifier) await this.#press(isShortcut ? { ...key, text: undefined } : key, this.target)
    for (const modifier of modifiers.toReversed()) this.#release(modifier)
  }

  #hold(key: Key): void {
    if (this.#held.has(key.key)) return
    this.#held.set(key.key, key)
    this.#fire('keydown', key, this.target)
  }

  #release(key: Key): void {
    this.#held.delete(key.key)
    this.#fire('keyup', key, this.target)
  }

  #fire(type: 'keydown' | 'keypress' | 'keyup', { key, code, keyCode, text }: Key, target: Element): boolean {
    const charCode = type === 'keypress' ? text!.charCodeAt(0) : 0
    const which = charCode || keyCode
    const location = MODIFIERS[key] ? LEFT_SIDE : 0
    return fire(target, type, { key, code, keyCode: which, which, charCode, location, ...modifiersOf(this.#held) })
  }

  /** The key comes up wherever focus has gone, unless `releasedOn` says where. */
  async #press(key: Key, releasedOn?: Element): Promise<void> {
    const pressed = this.target
    if (this.#fire('keydown', key, pressed)) {
      const { target } = this
      // Firefox would follow a link on the event itself.
      const hasKeypress = key.text !== undefined && !(IS_FIREFOX && key.key === 'Enter' && target.matches(':any-link'))
      if (!hasKeypress || this.#fire('keypress', key, target)) this.#act(key, target)
    }
    if (this.#options.yieldsBeforeKeyup) await Promise.resolve()
    const released = releasedOn ?? this.target
    const isReleased = this.#fire('keyup', key, released)
    if (isReleased && key.key === ' ' && pressed === released && isClickedBySpace(pressed)) this.#click(pressed)
  }

  #click(target: Element): void {
    fire(target, 'click', modifiersOf(this.#held))
  }

  #act({ key, text }: Key, target: Element): void {
    const deletion = DELETIONS[key]
    if (key === 'Enter') this.#enter(target, text === undefined)
    else if (deletion) this.#delete(target, deletion)
    else if (text !== undefined) this.#insert(target, text)
    else NAVIGATION[key]?.(target)
  }

  /** Announces an edit, whether or not the target takes any. False when the app cancels it. */
  #announce(target: Element, kind: string, text?: string, deletion?: Direction): boolean {
    const targetRanges = editingHost(target) ? targetRangesOf(target, deletion) : []
    const data = kind === 'insertText' ? text : null
    if (!fire(target, 'beforeinput', { inputType: kind, data, targetRanges })) return false
    // In a chord, Cypress offers text even to a button or a list.
    const takesText = editorOf(target) ? !(isField(target) && target.readOnly) : this.#isInChord || !isFocusable(target)
    return text === undefined || !takesText || fireTextInput(target, text)
  }

  /** The listeners of an announcement may have changed how the element can be edited, so this comes after it. */
  #editorFor(target: Element): Editor | undefined {
    if (!isField(target)) return editorOf(target)
    if (target.readOnly && !this.#options.force) return undefined
    beforeEdit(target)
    return editorOf(target)
  }

  #enter(target: Element, isShortcut: boolean): void {
    const kind = editingHost(target) ? 'insertParagraph' : 'insertLineBreak'
    if (!isShortcut && !this.#announce(target, kind, inputType(target) ? undefined : '\n')) return
    if (isButton(target) || (isLink(target) && this.#options.followsLinks)) this.#click(target)
    else if (inputType(target) || !editorOf(target)) confirm(target)
    // Cypress adds this line without telling the app.
    else if (isShortcut && isField(target))
      target.setRangeText('\n', target.selectionStart!, target.selectionEnd!, 'end')
    else this.#editorFor(target)?.breakLine()
  }

  #delete(target: Element, direction: Direction): void {
    const wide = this.#held.has('Shift') ? 'HardLine' : 'Word'
    const kind = `delete${this.#held.has('Control') ? wide : 'Content'}${direction === 'backward' ? 'Backward' : 'Forward'}`
    if (!this.#announce(target, kind, undefined, direction)) return
    const editor = this.#editorFor(target)
    if (!editor) return
    if (this.#date) return this.#enterDate(this.#date, target)
    // A date with a part missing has no value.
    if (isInput(target, ...DATE_TYPES)) editor.selectAll()
    editor.remove(direction)
  }

  #insert(target: Element, text: string): void {
    const editor = this.#announce(target, 'insertText', text) && this.#editorFor(target)
    if (!editor) return
    if (this.#date) this.#enterDate(this.#date, target, text)
    else if (isInput(target, 'number')) this.#number.type(target, editor, text, this.#next)
    else if (!isInput(target, ...DATE_TYPES)) editor.insert(text)
  }

  /** The date goes to its field, even if the app has moved focus on since the first key. */
  #enterDate({ field, value, keysLeft }: DateEntry, target: Element, data?: string): void {
    if (keysLeft === 1) {
      if (field !== target) beforeEdit(field)
      // Cypress counts this as an edit of its own, which decides whether a later step is reported again on blur.
      noteEdit(field)
      setValue(field, value)
    }
    fire(target, 'input', { data })
  }
}
