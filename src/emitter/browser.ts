import { createEmitter } from './messages'

export const { emit, createSagaMonitor } = createEmitter(
  () => location.origin,
  // Only to the page's own origin, and not from a worker, where it would go to the app.
  (json) => window.postMessage(JSON.parse(json), '/'),
)
