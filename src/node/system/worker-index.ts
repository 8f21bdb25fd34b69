import { AsyncLocalStorage } from 'node:async_hooks'

// The package's entry and the config process are separate bundles, which must share this one object.
const KEY = Symbol.for('leyland.workerIndex')
const storage = ((globalThis as { [KEY]?: AsyncLocalStorage<number> })[KEY] ??= new AsyncLocalStorage<number>())

export const asWorker = <Value>(index: number, work: () => Value): Value => storage.run(index, work)

/** In a task or in a handler of a spec's event, the index of the worker that runs the spec. Elsewhere 0. */
export const workerIndex = (): number => storage.getStore() ?? 0
