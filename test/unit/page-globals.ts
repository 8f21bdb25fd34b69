// The little of a page that the engine needs. Import this first.
import { after } from 'node:test'

const channels: MessageChannel[] = []

Object.assign(globalThis, {
  Node: { ELEMENT_NODE: 1, DOCUMENT_NODE: 9, DOCUMENT_FRAGMENT_NODE: 11 },
  location: { origin: 'http://localhost' },
  requestAnimationFrame: (callback: () => void) => setTimeout(callback),
  MessageChannel: class extends MessageChannel {
    constructor() {
      super()
      channels.push(this)
    }
  },
})

// An open port would keep the process alive.
after(() => channels.forEach(({ port1 }) => port1.close()))
