export interface EmittedEvent {
  /** Anything more reaches specs as part of the event's `data`. */
  [key: string]: unknown
  type: string
  /** The state after the event. Without it, the state is as it was. */
  state?: unknown
  /** The name of the store that the event belongs to. The default is `emitter`. */
  emitter?: string
  /** For Kuker's panel, like `icon` and `color`. */
  label?: string
  icon?: string
  color?: string
}

/** Puts an event on the running test's timeline. It does nothing when nobody listens, and never throws. */
export function emit(event: EmittedEvent): void

export interface SagaMonitor {
  effectTriggered(options: { effectId: number; parentEffectId: number; label?: string; effect: unknown }): void
  effectResolved(effectId: number, result: unknown): void
  effectRejected(effectId: number, error: unknown): void
  effectCancelled(effectId: number): void
  actionDispatched(action: unknown): void
}

/** For `createSagaMiddleware({ sagaMonitor })`. */
export function createSagaMonitor(): SagaMonitor
