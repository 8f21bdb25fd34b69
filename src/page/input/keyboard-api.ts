import { isPlainObject } from 'lodash'
import { preview } from '../../shared/timeline/print'
import { UsageError } from '../engine/errors'

interface KeyboardDefaults {
  keystrokeDelay: number
}

const defaults: KeyboardDefaults = { keystrokeDelay: 0 }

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
    const { keystrokeDelay = defaults.keystrokeDelay } = options
    ensureDelay(keystrokeDelay, 'Cypress.Keyboard.defaults()', 'keystrokeDelay')
    return { ...Object.assign(defaults, { keystrokeDelay }) }
  },
}
