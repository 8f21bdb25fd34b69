import type { DeviceStep, InputStep } from '../../../shared/protocol/input'
import { ignore } from '../../system/log'
import type { Session } from './connection'
import { editingCommands } from './editing-commands'

const MODIFIER_BITS: Record<string, number> = { Alt: 1, Control: 2, Meta: 4, Shift: 8 }
const SHIFT = 8
const MOUSE_EVENTS = { move: 'mouseMoved', down: 'mousePressed', up: 'mouseReleased' } as const
/** A little longer than the browser keeps a page activated. */
const ACTIVATION_TIME = 6000

/** The protocol's events stand alone, so this remembers where the mouse is and what is held down. */
export class CdpInput {
  #point = { x: -1, y: -1 }
  #button: 'left' | 'right' | 'none' = 'none'
  #modifiers = 0
  #chooserTimer: NodeJS.Timeout | undefined

  constructor(private readonly page: Session) {}

  async send(steps: InputStep[]): Promise<void> {
    for (const step of steps) {
      if (step.type === 'activate') await this.#activate()
      else await ('key' in step ? this.#key(step) : this.#mouse(step))
    }
  }

  async #activate(): Promise<void> {
    const gesture = this.page.send('Runtime.evaluate', { expression: '0', userGesture: true })
    await Promise.all([gesture, this.#holdBackFileChoosers()])
  }

  /** An activated page may open the system's file dialog, which nobody would close. A person still can, afterwards. */
  async #holdBackFileChoosers(): Promise<void> {
    const intercept = (enabled: boolean): Promise<void> =>
      this.page.send('Page.setInterceptFileChooserDialog', { enabled })
    clearTimeout(this.#chooserTimer)
    this.#chooserTimer = setTimeout(
      () => void intercept(false).catch(ignore('allowing file dialogs')),
      ACTIVATION_TIME,
    ).unref()
    await intercept(true)
  }

  #key({ type, key: { key, code, keyCode, text } }: Extract<DeviceStep, { key: unknown }>): Promise<void> {
    const bit = MODIFIER_BITS[key] ?? 0
    const modifiers = (this.#modifiers = type === 'keyDown' ? this.#modifiers | bit : this.#modifiers & ~bit)
    const event = { key, code, windowsVirtualKeyCode: keyCode, modifiers }
    if (type === 'keyUp') return this.page.send('Input.dispatchKeyEvent', { ...event, type })
    const types = text && (modifiers & ~SHIFT) === 0
    if (types) return this.page.send('Input.dispatchKeyEvent', { ...event, type, text })
    const held = Object.keys(MODIFIER_BITS).filter((name) => modifiers & MODIFIER_BITS[name])
    const commands = editingCommands(held, code, process.platform)
    return this.page.send('Input.dispatchKeyEvent', { ...event, type: 'rawKeyDown', commands })
  }

  #mouse(step: Exclude<DeviceStep, { key: unknown }>): Promise<void> {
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
