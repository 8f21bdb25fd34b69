import { once } from 'node:events'
import { createServer } from 'node:net'
import type { Socket } from 'node:net'
import { createInterface } from 'node:readline'
import { UserError } from '../../../shared/protocol/user-error'
import { ignore } from '../../system/log'

/**
 * Takes messages from `leyland/emitter` in Node, one JSON value a line, and never answers. A line that isn't JSON
 * ends the connection, so a web page can't get a message in by HTTP. Resolves to how to stop.
 */
export async function listenForEmitters(port: number, onMessage: (message: unknown) => void): Promise<() => void> {
  const sockets = new Set<Socket>()
  const server = createServer((socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)))
    createInterface({ input: socket })
      .on('error', (error) => {
        ignore('listening to an emitter')(error)
        socket.destroy()
      })
      .on('line', (line) => {
        try {
          if (!socket.destroyed) onMessage(JSON.parse(line))
        } catch (error) {
          ignore("reading an emitter's message")(error)
          socket.destroy()
        }
      })
  })
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: Error) => {
    throw new UserError(
      `Leyland can't listen on port ${port}, which \`emitterPort\` names (${error.message}). Choose a free port.`,
    )
  })
  return () => {
    server.close()
    for (const socket of sockets) socket.destroy()
  }
}
