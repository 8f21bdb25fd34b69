import { windowOf } from './controls'

type Constructor = 'Event' | 'FocusEvent' | 'InputEvent' | 'KeyboardEvent' | 'MouseEvent' | 'PointerEvent' | 'DragEvent'

const LOCAL = { bubbles: false, cancelable: false, composed: false }
const NOTICE = { bubbles: true, cancelable: false, composed: true }
const REQUEST = { bubbles: true, cancelable: true, composed: true }

const EVENTS = {
  pointerover: ['PointerEvent', REQUEST],
  pointerenter: ['PointerEvent', LOCAL],
  pointermove: ['PointerEvent', REQUEST],
  pointerdown: ['PointerEvent', REQUEST],
  pointerup: ['PointerEvent', REQUEST],
  pointerout: ['PointerEvent', REQUEST],
  pointerleave: ['PointerEvent', LOCAL],
  gotpointercapture: ['PointerEvent', NOTICE],
  lostpointercapture: ['PointerEvent', NOTICE],
  mouseover: ['MouseEvent', REQUEST],
  mouseenter: ['MouseEvent', LOCAL],
  mousemove: ['MouseEvent', REQUEST],
  mousedown: ['MouseEvent', REQUEST],
  mouseup: ['MouseEvent', REQUEST],
  mouseout: ['MouseEvent', REQUEST],
  mouseleave: ['MouseEvent', LOCAL],
  click: ['MouseEvent', REQUEST],
  dblclick: ['MouseEvent', REQUEST],
  contextmenu: ['MouseEvent', REQUEST],
  drag: ['DragEvent', REQUEST],
  dragenter: ['DragEvent', REQUEST],
  dragover: ['DragEvent', REQUEST],
  drop: ['DragEvent', REQUEST],
  keydown: ['KeyboardEvent', REQUEST],
  keypress: ['KeyboardEvent', REQUEST],
  keyup: ['KeyboardEvent', REQUEST],
  beforeinput: ['InputEvent', REQUEST],
  input: ['InputEvent', NOTICE],
  change: ['Event', { ...NOTICE, composed: false }],
  focus: ['FocusEvent', { ...LOCAL, composed: true }],
  blur: ['FocusEvent', { ...LOCAL, composed: true }],
  focusin: ['FocusEvent', NOTICE],
  focusout: ['FocusEvent', NOTICE],
} satisfies Record<string, [Constructor, EventInit]>

export type EventType = keyof typeof EVENTS
export type EventFields = PointerEventInit & KeyboardEventInit & InputEventInit & DragEventInit

/** Dispatches an event made in the target's own window. False when the app cancels it. */
export function fire(target: Node, type: EventType, fields: EventFields = {}): boolean {
  const view = windowOf(target)
  const [constructor, defaults] = EVENTS[type]
  return target.dispatchEvent(new view[constructor](type, { ...defaults, view, ...fields }))
}

/** Chromium's older twin of `beforeinput`, which React's `onBeforeInput` listens to. */
export function fireTextInput(target: Element, text: string): boolean {
  const event = target.ownerDocument.createEvent('TextEvent')
  event.initTextEvent('textInput', true, true, windowOf(target), text)
  return target.dispatchEvent(event)
}

/** Reports a value that is chosen in one step, such as an option or a file. */
export function fireChoice(target: Element): void {
  target.dispatchEvent(new (windowOf(target).Event)('input', NOTICE))
  fire(target, 'change')
}
