import { difference } from 'lodash'
import { isAttached } from '../dom/nodes'
import { elementAt, isWithin, lineage, topmostAt } from '../dom/visibility-boxes'
import type { Point } from '../dom/visibility-boxes'
import { isDisabled } from './controls'
import { fire } from './events'
import type { EventFields } from './events'
import { focusByMouse } from './focus'
import type { Modifiers } from './keyboard'
import { PointerCapture } from './pointer-capture'

/** Where the mouse acts. Events go to whatever is at the point, or with `force` to the element itself. */
export interface Aim {
  element: Element
  point: Point
  force: boolean
}

interface Press {
  pressed: Element
  isPointerOnly: boolean
  capture: PointerCapture
}

type Phase = 'over' | 'enter' | 'move' | 'out' | 'leave'

const POINTER = { pointerId: 1, pointerType: 'mouse', isPrimary: true }
const LEFT = { button: 0, buttons: 1 }
const RIGHT = { button: 2, buttons: 2 }

export const coordinatesOf = ({ x, y }: Point): EventFields => ({ clientX: x, clientY: y, screenX: x, screenY: y })

/** As in Cypress, events over slotted text go to its host, unless the aim is an element of that host's shadow tree. */
export function targetOf({ element, point, force }: Aim): Element {
  if (force) return element
  const topmost = topmostAt(element.ownerDocument, point)
  return (isWithin(topmost, element) ? topmost : elementAt(element.ownerDocument, point)) ?? element
}

/**
 * Fires what a mouse fires. As in Cypress, one gesture is synchronous, so a late re-render can't split it, and the
 * mouse arrives again before each step, in case the app has put something else under it.
 */
export class Mouse {
  #over: Element | undefined
  #point: Point | undefined

  click(aim: Aim, modifiers: Modifiers): void {
    this.#arrive(aim)
    this.#click(aim, { ...coordinatesOf(aim.point), ...modifiers }, 1)
  }

  dblclick(aim: Aim, modifiers: Modifiers): void {
    const fields = { ...coordinatesOf(aim.point), ...modifiers }
    this.#arrive(aim)
    this.#click(aim, fields, 1)
    this.#click(aim, fields, 2)
    const target = this.#arrive(aim)
    if (!isDisabled(target) && takesClicks(target, aim)) fire(target, 'dblclick', { ...fields, detail: 2 })
  }

  rightclick(aim: Aim, modifiers: Modifiers): void {
    const fields = { ...coordinatesOf(aim.point), ...modifiers, ...RIGHT }
    this.#arrive(aim)
    const press = this.#press(aim, fields, 1)
    const target = this.#arrive(aim, press.capture.update())
    if (!isDisabled(target)) fire(target, 'contextmenu', fields)
    this.#release(aim, fields, 1, press)
  }

  #click(aim: Aim, fields: EventFields, detail: number): void {
    const press = this.#press(aim, { ...fields, ...LEFT }, detail)
    const { released, captor } = this.#release(aim, fields, detail, press)
    if (aim.force) return void fire(aim.element, 'click', { ...fields, detail })
    if (!isAttached(press.pressed) || !isAttached(released)) return
    this.#arrive(aim)
    const around = lineage(released)
    const target = captor ?? lineage(press.pressed).find((element) => around.includes(element))
    if (target && takesClicks(target, aim)) fire(target, 'click', { ...fields, detail })
  }

  #press(aim: Aim, fields: EventFields, detail: number): Press {
    const pressed = this.#arrive(aim)
    const capture = new PointerCapture(pressed, { ...fields, ...POINTER })
    // Cancelling `pointerdown` silences the mouse events until the button is up again.
    const isPointerOnly = !fire(pressed, 'pointerdown', { ...fields, ...POINTER, pressure: 0.5 })
    const takesFocus =
      !isPointerOnly &&
      isAttached(pressed) &&
      (isDisabled(pressed) || fire(pressed, 'mousedown', { ...fields, detail }))
    if (takesFocus && isAttached(pressed)) focusByMouse(pressed)
    return { pressed, isPointerOnly, capture }
  }

  #release(
    aim: Aim,
    fields: EventFields,
    detail: number,
    { isPointerOnly, capture }: Press,
  ): { released: Element; captor?: Element } {
    const captor = capture.update()
    const released = this.#arrive(aim, captor)
    fire(released, 'pointerup', { ...fields, ...POINTER })
    if (!isPointerOnly && isAttached(released) && !isDisabled(released))
      fire(released, 'mouseup', { ...fields, detail })
    capture.end()
    return { released, captor }
  }

  /** Moves to the point, and gives what is there once the app has reacted to the move. */
  #arrive(aim: Aim, captor?: Element): Element {
    const target = captor ?? targetOf(aim)
    const { point } = aim
    if (target === this.#over && point.x === this.#point?.x && point.y === this.#point.y) return target
    const previous = this.#over && isAttached(this.#over) ? this.#over : undefined
    this.#over = target
    this.#point = point
    const steps = target === previous ? [] : crossing(previous, target)
    // Being captured takes the pointer to another element without moving it.
    const moves: Step[] = captor ? [] : [{ phase: 'move', element: target }]
    for (const batch of [steps, moves]) {
      for (const { phase, element, relatedTarget } of batch) {
        fire(element, `pointer${phase}`, { ...coordinatesOf(point), ...POINTER, button: -1, relatedTarget })
      }
      for (const { phase, element, relatedTarget } of batch) {
        fire(element, `mouse${phase}`, { ...coordinatesOf(point), relatedTarget })
      }
    }
    return captor ?? targetOf(aim)
  }
}

interface Step {
  phase: Phase
  element: Element
  relatedTarget?: Element
}

function crossing(from: Element | undefined, to: Element): Step[] {
  const [left, entered] = [from ? lineage(from) : [], lineage(to)]
  const isOneDocument = from?.ownerDocument === to.ownerDocument
  const steps = (phase: Phase, elements: Element[], other?: Element): Step[] =>
    elements.map((element) => ({ phase, element, relatedTarget: isOneDocument ? other : undefined }))
  return [
    ...steps('out', left.slice(0, 1), to),
    ...steps('leave', difference(left, entered), to),
    ...steps('over', [to], from),
    ...steps('enter', difference(entered, left).reverse(), from),
  ]
}

function takesClicks(target: Element, { force }: Aim): boolean {
  return force || !lineage(target).some(isDisabled)
}
