import type WebSocket from 'ws'
import { ignore } from '../../system/log'

const RECONNECT_DELAY = 100
const PING_INTERVAL = 20_000
/** An Engine.IO message (4) that holds a Socket.IO event (2). */
const EVENT_PREFIX = '42'

/** Listens to a Node app that uses kuker-emitters, whose server speaks Socket.IO 2. Returns how to stop. */
export function connectToKuker(address: string, onMessage: (message: unknown) => void): () => void {
  const Socket = require('ws') as typeof WebSocket
  const url = new URL('/socket.io/?EIO=3&transport=websocket', address.replace(/^http/i, 'ws'))
  let socket: WebSocket
  let retry: NodeJS.Timeout | undefined
  const ping = setInterval(() => socket.readyState === Socket.OPEN && socket.send('2'), PING_INTERVAL)

  function read(packet: string): void {
    if (!packet.startsWith(`${EVENT_PREFIX}["kuker-event",`)) return
    const [, messages] = JSON.parse(packet.slice(EVENT_PREFIX.length)) as [string, unknown]
    for (const message of [messages].flat()) onMessage(message)
  }

  function connect(): void {
    socket = new Socket(url)
    // The app may start late or restart, and each failure ends in `close`.
    socket
      .on('error', ignore('connecting to the Kuker server'))
      .on('close', () => (retry = setTimeout(connect, RECONNECT_DELAY)))
    socket.on('message', (data) => {
      try {
        read(String(data))
      } catch (error) {
        ignore("reading a Kuker server's message")(error)
        socket.terminate()
      }
    })
  }

  connect()
  return () => {
    clearInterval(ping)
    clearTimeout(retry)
    socket.removeAllListeners('close').terminate()
  }
}
