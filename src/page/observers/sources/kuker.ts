import type { ObservedStore, Recorder } from '../store'
import type { AppWindow } from '../wrap'

interface Message {
  kuker?: unknown
  type?: unknown
  emitter?: unknown
  state?: unknown
  action?: { type?: unknown }
}

const NOTICES = ['NEW_EMITTER', 'NEW_SESSION']

/** Gives a function that records Kuker messages, one store for each emitter's name. Other values are ignored. */
export function kukerReader(
  recorder: Recorder,
  nameOf: (emitter: string) => string = (emitter) => emitter,
): (message: unknown) => void {
  const stores = new Map<string, ObservedStore>()
  return (given) => {
    const message = given as Message | null
    if (message?.kuker !== true || typeof message.type !== 'string' || NOTICES.includes(message.type)) return
    const name = nameOf(typeof message.emitter === 'string' ? message.emitter : 'kuker')
    if (!stores.has(name)) stores.set(name, recorder.add({ source: 'kuker', name }))
    const type = message.type === '@redux_ACTION' ? String(message.action?.type ?? message.type) : message.type
    // The saga emitter sends a reminder in place of the state until it is given the store.
    const hasState = message.state !== undefined && !Object.hasOwn(Object(message.state) as object, '<unknown>')
    stores.get(name)!.record(type, message, hasState ? { state: message.state } : undefined)
  }
}

/** Only listens: specs count the app's calls of `postMessage`. */
export function observeKuker(window: AppWindow, recorder: Recorder): void {
  const read = kukerReader(recorder)
  window.addEventListener('message', ({ data }) => read(data))
}
