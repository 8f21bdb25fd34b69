export type AppWindow = Window & typeof globalThis

/**
 * Watches calls of a method. A proxy keeps the method's name, length and native look, and `around` must give the
 * caller what the method gave.
 */
export function wrapMethod<Owner extends object, Self = unknown>(
  owner: Owner,
  name: keyof Owner,
  around: (call: () => unknown, args: unknown[], self: Self) => unknown,
): void {
  const original = owner[name]
  if (typeof original !== 'function') return
  owner[name] = new Proxy(original, {
    apply: (target, self: Self, args: unknown[]) => around(() => Reflect.apply(target, self, args), args, self),
  })
}

/** Sets a global that the app and the spec may replace, and that listing the window's keys doesn't show. */
export function defineGlobal(window: AppWindow, name: string, value: unknown): void {
  Object.defineProperty(window, name, { value, writable: true, configurable: true })
}

export function globalOf<Value>(window: AppWindow, name: string): Value | undefined {
  return Reflect.get(window, name) as Value | undefined
}

/** Calls `onChange` once for each batch of changes to the document. */
export function onDomChange(
  window: AppWindow,
  onChange: () => void,
  options: MutationObserverInit = EVERY_CHANGE,
): void {
  new MutationObserver(onChange).observe(window.document, options)
}

export const EVERY_CHANGE = { subtree: true, childList: true, attributes: true, characterData: true }
