export interface EmittedEvent {
  [key: string]: unknown
  type: string
}

/** JSON for any value. What JSON can't hold becomes a word about it. */
function toJson(root: unknown): string {
  const open: unknown[] = []
  return JSON.stringify(root, function (this: unknown, _key, value: unknown) {
    if (typeof value === 'function') return `function ${value.name}()`
    if (typeof value === 'bigint') return String(value)
    if (typeof value !== 'object' || value === null) return value
    open.length = open.indexOf(this) + 1
    if (open.includes(value)) return '<circular>'
    const plain =
      value instanceof Error
        ? { ...value, name: value.name, message: value.message }
        : value instanceof Map || value instanceof Set
          ? [...value]
          : value
    open.push(value, ...(plain === value ? [] : [plain]))
    return plain
  })
}

interface Emitter {
  emit(event: EmittedEvent): void
  createSagaMonitor(): object
}

/** The emitter's functions, around a way to send one Kuker message as JSON. */
export function createEmitter(origin: () => string, send: (json: string) => void): Emitter {
  function emit(event: EmittedEvent): void {
    try {
      send(toJson({ kuker: true, time: Date.now(), origin: origin(), emitter: 'emitter', ...event }))
    } catch {
      // A getter that throws costs the event, never the app.
    }
  }
  const saga = (name: string, fields: object): void => emit({ type: `@saga_${name}`, emitter: 'saga', ...fields })
  const createSagaMonitor = (): object => ({
    effectTriggered: ({ effectId, parentEffectId, label, effect }: Record<string, unknown>) =>
      saga('effectTriggered', { effectId, parentEffectId, label, effect }),
    effectResolved: (effectId: number, result: unknown) => saga('effectResolved', { effectId, result }),
    effectRejected: (effectId: number, error: unknown) => saga('effectRejected', { effectId, error }),
    effectCancelled: (effectId: number) => saga('effectCancelled', { effectId }),
    actionDispatched: (action: unknown) => saga('actionDispatched', { action }),
  })
  return { emit, createSagaMonitor }
}
