import type { Editor } from './editor'
import type { Stroke } from './sequence'

const NUMBER = /^-?(\d+|\d*\.\d+)(e[+-]?\d+)?$/i

const startsNumber = (stroke?: Stroke): boolean =>
  stroke !== undefined && 'key' in stroke && /^[\d.]$/.test(stroke.key.key)

/**
 * Types into a number field. As in Cypress, a point, an `e` or a leading minus waits for the digit that completes it:
 * alone it reads as no value, which a controlled field would turn into 0. A stray sign makes bad input, as for a user.
 */
export class NumberEntry {
  #waiting = ''

  type(field: HTMLInputElement, editor: Editor, character: string, next: Stroke | undefined): void {
    if (!/[\d.e+-]/i.test(character)) return
    const { before, selected, after } = editor.read()
    const text = this.#waiting + character
    const isLeadingMinus = before === '' && text === '-' && startsNumber(next)
    const isStraySign = /^[+-]$/.test(text) && !isLeadingMinus
    const current = before + selected + after
    const holdsStraySign = /[+-]/.test(before + after) && !NUMBER.test(current)
    const isReady = NUMBER.test(before + text + after) || isStraySign || holdsStraySign
    this.#waiting = isReady ? '' : text
    // The browser ignores `maxlength` here, and Cypress doesn't.
    const isFull = selected === '' && field.maxLength >= 0 && field.value.length >= field.maxLength
    if (isReady && !isFull) editor.insert(text)
  }
}
