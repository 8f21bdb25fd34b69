import type { InputStep } from '../../../shared/protocol/input'
import type { Session } from './connection'

const MODIFIER_BITS: Partial<Record<string, number>> = { Alt: 1, Control: 2, Meta: 4, Shift: 8 }
const SHIFT = 8
const MOUSE_EVENTS = { move: 'mouseMoved', down: 'mousePressed', up: 'mouseReleased' } as const

/** The protocol's events stand alone, so this remembers where the mouse is and what is held down. */
export class CdpInput {
  #point = { x: -1, y: -1 }
  #button: 'left' | 'right' | 'none' = 'none'
  #modifiers = 0

  constructor(private readonly page: Session) {}

  async send(steps: InputStep[]): Promise<void> {
    for (const step of steps) await ('key' in step ? this.#key(step) : this.#mouse(step))
  }

  #key({ type, key: { key, code, keyCode, text } }: Extract<InputStep, { key: unknown }>): Promise<void> {
    const bit = MODIFIER_BITS[key] ?? 0
    const modifiers = (this.#modifiers = type === 'keyDown' ? this.#modifiers | bit : this.#modifiers & ~bit)
    const event = { key, code, windowsVirtualKeyCode: keyCode, modifiers }
    if (type === 'keyUp') return this.page.send('Input.dispatchKeyEvent', { ...event, type })
    const types = text && (modifiers & ~SHIFT) === 0
    return this.page.send('Input.dispatchKeyEvent', types ? { ...event, type, text } : { ...event, type: 'rawKeyDown' })
  }

  #mouse(step: Exclude<InputStep, { key: unknown }>): Promise<void> {
    if (step.type === 'move') this.#point = { x: step.x, y: step.y }
    else this.#button = step.type === 'down' ? step.button : 'none'
    return this.page.send('Input.dispatchMouseEvent', {
      ...this.#point,
      type: MOUSE_EVENTS[step.type],
      modifiers: this.#modifiers,
      buttons: { none: 0, left: 1, right: 2 }[this.#button],
      ...(step.type === 'move' ? { button: this.#button } : { button: step.button, clickCount: step.clickCount }),
    })
  }
}
