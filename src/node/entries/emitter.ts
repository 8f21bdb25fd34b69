export { createSagaMonitor, emit } from '../../emitter/node'
