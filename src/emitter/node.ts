import { connect } from 'node:net'
import type { Socket } from 'node:net'
import { createEmitter } from './messages'

let socket: Socket | undefined

/** Connects out when there is something to send. With no port set or nobody there, the event is dropped. */
function send(json: string): void {
  const port = Number(process.env.LEYLAND_EMITTER_PORT)
  if (!port) return
  if (!socket?.writable)
    socket = connect({ port, host: '127.0.0.1', noDelay: true })
      .on('error', () => {})
      .unref()
  socket.write(`${json}\n`)
}

export const { emit, createSagaMonitor } = createEmitter(() => 'node', send)
