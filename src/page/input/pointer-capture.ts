import { isAttached } from '../dom/nodes'
import { IS_FIREFOX, windowOf } from './controls'
import { fire } from './events'
import type { EventFields } from './events'

const METHODS = ['setPointerCapture', 'releasePointerCapture', 'hasPointerCapture'] as const

/** The browser captures only a pointer that is really down, so this answers for the simulated one during a press. */
export class PointerCapture {
  readonly #pointer: EventFields
  readonly #restore: () => void
  #wanted: Element | undefined
  #holder: Element | undefined

  constructor(pressed: Element, pointer: EventFields) {
    this.#pointer = pointer
    const { prototype } = windowOf(pressed).Element
    const answers = {
      setPointerCapture: (element: Element) => void (this.#wanted = element),
      releasePointerCapture: (element: Element) => void (this.#wanted === element && (this.#wanted = undefined)),
      hasPointerCapture: (element: Element) => this.#wanted === element,
    }
    const originals = Object.fromEntries(METHODS.map((name) => [name, Reflect.get(prototype, name)]))
    for (const name of METHODS) {
      const apply = (original: (id: number) => unknown, element: Element, [id]: [number]): unknown => {
        if (id !== pointer.pointerId) return original.call(element, id)
        // A spec may spy on the method. Firefox would throw, since it knows no such pointer.
        const answer = IS_FIREFOX ? undefined : original.call(element, id)
        return answers[name](element) || answer
      }
      Reflect.set(prototype, name, new Proxy(originals[name], { apply }))
    }
    this.#restore = () => Object.assign(prototype, originals)
  }

  /** Hands the pointer to the element that has asked for it, which then gets all its events. */
  update(): Element | undefined {
    const [before, wanted] = [this.#holder, this.#wanted && isAttached(this.#wanted) ? this.#wanted : undefined]
    this.#holder = wanted
    if (before && before !== wanted) fire(before, 'lostpointercapture', this.#pointer)
    if (wanted && before !== wanted) fire(wanted, 'gotpointercapture', this.#pointer)
    return wanted
  }

  /** The button is up. */
  end(): void {
    this.#wanted = undefined
    this.update()
    this.#restore()
  }
}
