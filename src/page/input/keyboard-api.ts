import { isPlainObject } from 'lodash'
import { preview } from '../../shared/timeline/print'
import { UsageError } from '../engine/errors'

interface KeyboardDefaults {
  keystrokeDelay: number
}

let chosenDelay: number | undefined

/** The delay that the spec has given to `Cypress.Keyboard.defaults()`, if any. */
export const chosenKeystrokeDelay = (): number | undefined => chosenDelay

export function ensureDelay(delay: unknown, owner: string, option: string): asserts delay is number {
  if (typeof delay === 'number' && delay >= 0) return
  throw new UsageError(
    `\`${owner}\` \`${option}\` option must be 0 (zero) or a positive number. You passed: \`${preview(delay)}\``,
  )
}

/** `Cypress.Keyboard`. */
export const Keyboard = {
  Keys: {
    UP: 'ArrowUp',
    DOWN: 'ArrowDown',
    LEFT: 'ArrowLeft',
    RIGHT: 'ArrowRight',
    END: 'End',
    HOME: 'Home',
    PAGEDOWN: 'PageDown',
    PAGEUP: 'PageUp',
    ENTER: 'Enter',
    TAB: 'Tab',
    BACKSPACE: 'Backspace',
    DELETE: 'Delete',
    INSERT: 'Insert',
    SPACE: 'Space',
    ESC: 'Escape',
  } as const,

  defaults(options: Partial<KeyboardDefaults>): KeyboardDefaults {
    if (!isPlainObject(options)) {
      throw new UsageError(
        `\`Cypress.Keyboard.defaults()\` must be called with an object. You passed: \`${preview(options)}\``,
      )
    }
    if (options.keystrokeDelay !== undefined) {
      ensureDelay(options.keystrokeDelay, 'Cypress.Keyboard.defaults()', 'keystrokeDelay')
      chosenDelay = options.keystrokeDelay
    }
    return { keystrokeDelay: chosenDelay ?? 0 }
  },
}
