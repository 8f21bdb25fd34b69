import { commitEdits } from './change'
import { DATE_TYPES, inputType, isInput, setValue } from './controls'
import { editorOf } from './editor'
import type { Direction, Stride } from './editor'
import { fireChoice } from './events'
import { submitImplicitly } from './forms'

const BUTTON_TYPES = ['button', 'submit', 'reset', 'image']

export const isButton = (element: Element): boolean =>
  element.localName === 'button' || isInput(element, ...BUTTON_TYPES)
export const isLink = (element: Element): boolean => element.matches('a[href], area[href], details > summary')

export function isClickedBySpace(element: Element): boolean {
  if (isInput(element, 'radio')) return !element.checked
  return isButton(element) || inputType(element) === 'checkbox' || element.matches('details > summary')
}

/** Enter in a control that holds no line breaks. */
export function confirm(control: Element): void {
  if (!control.matches('input, select')) return
  commitEdits()
  const { form } = control as HTMLInputElement
  if (form) submitImplicitly(form)
}

function step(input: HTMLInputElement, steps: number): void {
  if (input.step !== 'any') input.stepUp(steps)
  else if (isInput(input, 'number', 'range')) setValue(input, String(Number(input.value) + steps))
  fireChoice(input)
}

type Action = (target: Element) => void

const move =
  (direction: Direction, stride: Stride): Action =>
  (target) =>
    editorOf(target)?.move(direction, stride)

const stepOrMove =
  (steps: number, direction: Direction): Action =>
  (target) => {
    if (isInput(target, 'number', 'range', ...DATE_TYPES)) step(target, steps)
    else if (!inputType(target)) move(direction, 'line')(target)
  }

/** What keys that edit nothing do, unless their `keydown` is cancelled. */
export const NAVIGATION: Partial<Record<string, Action>> = {
  ArrowLeft: move('backward', 'character'),
  ArrowRight: move('forward', 'character'),
  ArrowUp: stepOrMove(1, 'backward'),
  ArrowDown: stepOrMove(-1, 'forward'),
  Home: move('backward', 'lineboundary'),
  End: move('forward', 'lineboundary'),
}

export const SELECTION = {
  moveToStart: move('backward', 'documentboundary'),
  moveToEnd: move('forward', 'documentboundary'),
  selectAll: (target: Element): void => editorOf(target)?.selectAll(),
}
