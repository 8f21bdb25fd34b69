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
