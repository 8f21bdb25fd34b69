import { PAINT_HOOK } from '../../shared/protocol/rpc'
import { defineGlobal, wrapMethod } from '../observers/wrap'
import type { AppWindow } from '../observers/wrap'
import type { Runtime } from './runtime'

/** What works only in a page that is being painted, by class. */
const NEEDS_PAINT = {
  Document: ['startViewTransition'],
  Element: ['startViewTransition', 'requestFullscreen'],
  HTMLCanvasElement: ['captureStream', 'transferControlToOffscreen'],
  HTMLMediaElement: ['play'],
  HTMLVideoElement: ['requestVideoFrameCallback'],
}
const PAINT_ENTRIES = /paint|layout-shift|element|event|first-input|animation-frame/

function watchForNeed(window: AppWindow, paint: () => void): void {
  const classes = window as unknown as Record<string, { prototype: Record<string, unknown> }>
  for (const [name, methods] of Object.entries(NEEDS_PAINT)) {
    for (const method of methods) {
      wrapMethod(classes[name].prototype, method, (call) => {
        paint()
        return call()
      })
    }
  }
  wrapMethod(window.PerformanceObserver.prototype, 'observe', (call, [options]) => {
    const { type, entryTypes } = (options ?? {}) as PerformanceObserverInit
    if (PAINT_ENTRIES.test(String(type ?? entryTypes))) paint()
    return call()
  })
}

/**
 * In a headless run nobody sees the app, and painting it can cost as much as running it. So its frame is transparent,
 * which the browser lays out, animates and hit-tests as usual, until something in a test needs its pixels.
 */
export function skipPainting({ engine, app }: Runtime): void {
  const style = Object.assign(document.createElement('style'), { textContent: '.aut-iframe { opacity: 0 }' })
  let isPinned = false
  const paint = (until?: 'spec'): void => {
    isPinned ||= until === 'spec'
    style.remove()
  }
  defineGlobal(window as AppWindow, PAINT_HOOK, paint)
  engine.events.ofDriver.on('test:before:run', () => {
    // A page that has outlasted its test may still need what it needed then.
    if (!isPinned && !app.frame.isOpen) document.head.append(style)
  })
  document.head.append(style)
  app.beforePageScripts.add((page) => watchForNeed(page, paint))
  // What a page at another origin needs can't be seen from here.
  app.afterPageChange.add(() => app.isReachable || paint())
}
