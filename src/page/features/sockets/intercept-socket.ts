import { isRegExp } from 'lodash'
import { minimatch } from 'minimatch'
import type { AppWindow } from '../../observers/wrap'
import { preview } from '../../../shared/timeline/print'
import { perAttempt } from '../../engine/attempt'
import { command } from '../../commands/built-in'
import type { Runtime } from '../../app/runtime'
import { UsageError } from '../../engine/errors'
import { addPageMatch, addRouteRecord } from '../network/routes'
import { Connection } from './connection'

interface SocketRoute {
  id: number
  url: string | RegExp
  handler?: (connection: Connection) => unknown
}

const socketRoutes = perAttempt((): SocketRoute[] => [])

/** Libraries add queries of their own, so a pattern may leave that out. */
function matches({ url: pattern }: SocketRoute, { href, origin, pathname, search }: URL): boolean {
  if (isRegExp(pattern)) return href.search(pattern) !== -1
  const texts = [href, origin + pathname, pathname + search, pathname]
  return texts.some((text) => text === pattern || minimatch(text, pattern, { matchBase: true }))
}

function hookSockets(runtime: Runtime, window: AppWindow): void {
  const { engine } = runtime
  window.WebSocket = new Proxy(window.WebSocket, {
    construct(Real, args: [string, (string | string[])?], Class) {
      const url = URL.parse(String(args[0]), window.document.baseURI)
      if (url) url.protocol = url.protocol.replace('http', 'ws')
      const routes = url ? socketRoutes(engine.attempt).filter((route) => matches(route, url)) : []
      if (routes.length === 0) return Reflect.construct(Real, args, Class) as object
      const connection = new Connection(runtime, window, Class.prototype as object, url!.href, [args[1] ?? []].flat())
      for (const { id } of routes) addPageMatch(engine.attempt, id, connection)
      return Connection.start(connection, routes.findLast(({ handler }) => handler)?.handler, () => new Real(...args))
    },
  })
}

const interceptSocket = command({}, (context, url: unknown, handler?: SocketRoute['handler']) => {
  if (!(typeof url === 'string' && url) && !isRegExp(url))
    throw new UsageError(`\`cy.interceptSocket()\` takes a URL, a glob or a RegExp. You passed: \`${preview(url)}\``)
  if (handler !== undefined && typeof handler !== 'function')
    throw new UsageError(
      `The handler of \`cy.interceptSocket()\` must be a function. You passed: \`${preview(handler)}\``,
    )
  const { attempt, app } = context
  const record: { alias?: string } = {}
  socketRoutes(attempt).push({ id: addRouteRecord(attempt, record), url: url as string, handler })
  context.command.attributes.onAlias = (name) => (record.alias = name)
  context.log?.set({ message: String(url), instrument: 'route' })
  app.hookEachPage('cy.interceptSocket', (window) => hookSockets(context, window))
  return null
})

export const socketCommands = { interceptSocket }
