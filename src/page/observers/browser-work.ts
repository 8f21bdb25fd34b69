import { wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

/** Methods whose promise the browser settles within moments, by their class. Some exist only in secure contexts. */
const PROMISING = {
  Blob: ['arrayBuffer', 'text'],
  Clipboard: ['read', 'readText', 'write', 'writeText'],
  Keyboard: ['getLayoutMap'],
  Permissions: ['query'],
  SubtleCrypto: ['decrypt', 'digest', 'encrypt', 'generateKey', 'importKey', 'sign', 'verify'],
}

/** Methods that end with one of these events, on what they return or else on their own object. */
const ANNOUNCING = {
  IDBDatabase: { methods: ['transaction'], endings: ['complete', 'abort'] },
  IDBFactory: { methods: ['open', 'deleteDatabase'], endings: ['success', 'error', 'blocked'] },
  FileReader: { methods: ['readAsArrayBuffer', 'readAsDataURL', 'readAsText'], endings: ['loadend'] },
}

/** Tells `count` as each piece of work that needs no server begins (1) and ends (-1). */
export function watchBrowserWork(window: AppWindow, count: (change: 1 | -1) => void): void {
  const begin = (): (() => void) => {
    let hasEnded = false
    count(1)
    return () => {
      if (!hasEnded) count(-1)
      hasEnded = true
    }
  }
  const wrapAll = (className: string, methods: string[], follow: (result: unknown, self: unknown) => unknown): void => {
    const prototype = (window as unknown as Record<string, { prototype: Record<string, unknown> }>)[className]
      ?.prototype
    for (const method of prototype ? methods : [])
      wrapMethod(prototype, method, (call, _args, self) => follow(call(), self))
  }

  const { finally: whenSettled } = window.Promise.prototype
  for (const [className, methods] of Object.entries(PROMISING))
    wrapAll(className, methods, (promise) => whenSettled.call(promise, begin()))

  for (const [className, { methods, endings }] of Object.entries(ANNOUNCING)) {
    wrapAll(className, methods, (result, self) => {
      const end = begin()
      for (const ending of endings) ((result ?? self) as EventTarget).addEventListener(ending, end, { once: true })
      return result
    })
  }

  const requestIdle = window.requestIdleCallback.bind(window)
  wrapMethod(window, 'requestIdleCallback', (call) => {
    const id = call()
    requestIdle(begin())
    return id
  })
}
