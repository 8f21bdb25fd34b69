import { wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

/** How far a page's clocks are ahead of the machine's, in milliseconds. */
export interface Lead {
  /** For `Date`. It outlasts the page, so that the date never goes back. */
  ofDate(): number
  /** For the clocks that start at 0 with each page. */
  ofPage(): number
}

function shiftGetter(owner: object, name: string, shift: (value: number, self: object) => number): void {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name)!
  wrapMethod(descriptor, 'get', (call, _args, self: object) => {
    const value = call()
    return typeof value === 'number' ? shift(value, self) : value
  })
  Object.defineProperty(owner, name, descriptor)
}

function shiftDate(window: AppWindow, lead: Lead): void {
  const RealDate = window.Date
  const realNow = RealDate.now
  const now = (): number => realNow() + Math.round(lead.ofDate())
  wrapMethod(RealDate, 'now', now)
  window.Date = RealDate.prototype.constructor = new Proxy(RealDate, {
    apply: () => String(new RealDate(now())),
    construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
  })
  const formats = window.Intl.DateTimeFormat.prototype
  wrapMethod(formats, 'formatToParts', (call, args) => {
    args[0] ??= now()
    return call()
  })
  const format = Object.getOwnPropertyDescriptor(formats, 'format')!
  wrapMethod(format, 'get', (call) => {
    const formatAt = call() as (date: unknown) => string
    return (date: unknown = now()) => formatAt(date)
  })
  Object.defineProperty(formats, 'format', format)
}

/** Puts every clock that a page can read ahead by the same lead. */
export function shiftClocks(window: AppWindow, lead: Lead): void {
  shiftDate(window, lead)
  wrapMethod(window.Performance.prototype, 'now', (call) => (call() as number) + lead.ofPage())
  shiftGetter(window.AnimationTimeline.prototype, 'currentTime', (time) => time + lead.ofPage())
  const startTime = Object.getOwnPropertyDescriptor(window.Animation.prototype, 'startTime')!
  wrapMethod(startTime, 'set', (call, args) => {
    if (typeof args[0] === 'number') args[0] -= lead.ofPage()
    return call()
  })
  Object.defineProperty(window.Animation.prototype, 'startTime', startTime)
  shiftGetter(window.Animation.prototype, 'startTime', (time) => time + lead.ofPage())
  // An event keeps its time, however much is skipped before the app reads it again.
  const eventTimes = new WeakMap<object, number>()
  shiftGetter(window.Event.prototype, 'timeStamp', (time, event) => {
    if (!eventTimes.has(event)) eventTimes.set(event, time + lead.ofPage())
    return eventTimes.get(event)!
  })
}
