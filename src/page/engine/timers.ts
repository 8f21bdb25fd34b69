// The driver lives in the runner page, out of reach of `cy.clock()`. These are taken at start-up all the same,
// since a spec can reach `top`.
const startTimer = setTimeout.bind(globalThis) as (callback: () => void, ms: number) => number
const stopTimer = clearTimeout.bind(globalThis) as (id: number) => void
const requestFrame = requestAnimationFrame.bind(globalThis)

export const now: () => number = performance.now.bind(performance)

/** Runs `callback` after `ms`, and returns a function that calls it off. */
export function after(ms: number, callback: () => void): () => void {
  // Longer delays overflow and would fire at once.
  const id = startTimer(callback, Math.min(ms, 2 ** 31 - 1))
  return () => stopTimer(id)
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => after(ms, resolve))
}

const channel = new MessageChannel()
const waitingForTask: (() => void)[] = []
channel.port1.onmessage = () => waitingForTask.shift()?.()

/** Lets microtasks and the tasks already queued run, without a timer's minimum delay. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    waitingForTask.push(resolve)
    channel.port2.postMessage(null)
  })
}

export function inNextTask(work: () => void): void {
  nextTask().then(work).catch(reportError)
}

const LONGEST_FRAME = 100

/** Resolves after the next frame has been drawn, so that scroll, resize and observer callbacks have run. */
export async function nextFrame(): Promise<void> {
  await new Promise<void>((resolve) => {
    // A minimised window draws no frames.
    after(LONGEST_FRAME, resolve)
    requestFrame(() => resolve())
  })
  await nextTask()
}

/** Rejects with `explain()` unless `work` settles within `ms`. */
export function withTimeout<Value>(work: PromiseLike<Value>, ms: number, explain: () => Error): Promise<Value> {
  return new Promise<Value>((resolve, reject) => {
    const cancel = after(ms, () => reject(explain()))
    Promise.resolve(work).then(resolve, reject).finally(cancel)
  })
}

/** Rejects with the signal's reason as soon as it aborts. */
export function unlessAborted<Value>(work: PromiseLike<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise<Value>((resolve, reject) => {
    const abort = (): void => reject(signal.reason)
    if (signal.aborted) abort()
    signal.addEventListener('abort', abort)
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort))
  })
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  try {
    return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
  } catch {
    return false
  }
}
