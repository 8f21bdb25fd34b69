import { escapeRegExp, isPlainObject, isRegExp, pick } from 'lodash'
import { preview } from '../../../shared/timeline/print'
import { toValue } from '../../commands/files'
import type { CommandContext } from '../../app/command-context'
import { command } from '../../commands/built-in'
import type { Runtime } from '../../app/runtime'
import { UsageError } from '../../engine/errors'
import { isHttpMethod } from '../../features/network/methods'
import { toStub } from '../../features/network/route-arguments'
import { addRouteRecord } from '../../features/network/routes'
import { hookRequests, Server, serverOf } from './server'
import type { OldRoute, RouteOptions, ServerOptions } from './server'

const INHERITED = ['method', 'response', 'status', 'delay', 'headers', 'onRequest', 'onResponse', 'onAbort'] as const

/** Gives the address below which requests get this response. */
async function addStub({ host, engine: { attempt } }: Runtime, response: object): Promise<string> {
  const id = addRouteRecord(attempt, {})
  const path = `/__cypress/xhrs/${id}/`
  const matcher = { path: { source: `^${escapeRegExp(path)}`, flags: '' } }
  await host.addRoute({ id, matcher, stub: toStub(response, 'cy.route'), hasHandler: false })
  return location.origin + path
}

const server = command({}, async (context, given: Partial<ServerOptions> = {}) => {
  if (!isPlainObject(given)) throw new UsageError('`cy.server()` accepts only an object literal as its argument.')
  const { app, attempt } = context
  const state = serverOf(attempt)
  const options = (state.options = { ...Server.defaults(), ...given })
  app.hookEachPage('cy.server', (window) => hookRequests(context, window))
  if (options.force404) state.notFoundUrl ??= await addStub(context, { statusCode: 404, body: '' })
  return options
})

async function readRoute(context: CommandContext, args: unknown[]): Promise<Partial<RouteOptions>> {
  const given = typeof args[0] === 'function' ? await args[0].call(context.engine.mochaContext) : args[0]
  if (isPlainObject(given)) return given as Partial<RouteOptions>
  const hasMethod = args.length > 1 && isHttpMethod(given)
  const [url, ...rest] = hasMethod ? args.slice(1) : args
  if (rest.length > 0 && (rest[0] === undefined || rest[0] === null)) {
    throw new UsageError(
      '`cy.route()` cannot accept an `undefined` or `null` response. It must be set to something, even an empty string.',
    )
  }
  return {
    url: url as string,
    ...(hasMethod && { method: given as string }),
    ...(rest.length > 0 && { response: rest[0] }),
  }
}

async function bodyOf({ engine, attempt, host }: CommandContext, route: RouteOptions): Promise<unknown> {
  const given: unknown =
    typeof route.response === 'function' ? await route.response.call(engine.mochaContext, route) : route.response
  if (typeof given !== 'string') return given
  if (given.startsWith('@')) return attempt.alias(given, 'route').subject.resolve()
  const [, path, encoding] = /^(?:fx|fixture):([^,]+)(?:,(.+))?$/.exec(given) ?? []
  return path ? toValue(await host.fixture({ path: path.trim(), encoding })) : given
}

const route = command({}, async (context, ...args: unknown[]) => {
  const { attempt } = context
  const { options, routes } = serverOf(attempt)
  if (!options) throw new UsageError('`cy.route()` cannot be invoked before starting the `cy.server()`.')
  const given = { ...pick(options, INHERITED), ...(await readRoute(context, args)) }
  if (!(typeof given.url === 'string' && given.url) && !isRegExp(given.url))
    throw new UsageError(
      `\`cy.route()\` must be called with a url, as a string or a RegExp. You passed: \`${preview(given.url)}\``,
    )
  if (!isHttpMethod(given.method))
    throw new UsageError(`\`cy.route()\` was called with an invalid method: \`${preview(given.method)}\`.`)
  const record: { alias?: string } = {}
  const added: OldRoute = { ...given, method: given.method.toUpperCase(), id: addRouteRecord(attempt, record) }
  if (added.url === '*') added.url = /./
  const body = await bodyOf(context, added)
  if (body !== undefined && body !== null) {
    const { status: statusCode, headers, delay } = added
    added.stubUrl = await addStub(context, { statusCode, headers: headers ?? {}, delay, body })
  }
  routes.push(added)
  context.command.attributes.onAlias = (name) => (record.alias = name)
  context.log?.set({ message: `${added.method} ${given.url}`, instrument: 'route' })
  return null
})

export const oldRouteCommands = { server, route }
