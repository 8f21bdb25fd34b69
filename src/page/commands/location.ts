import type { AppWindow } from '../observers/wrap'
import type { CommandContext, CommonOptions } from '../app/command-context'
import { query } from './built-in'
import type { BuiltIn } from './built-in'
import { UsageError } from '../engine/errors'
import { superDomainOf } from '../../shared/protocol/sites'

function pageQuery<Options extends CommonOptions>(read: (window: AppWindow, options?: Options) => unknown): BuiltIn {
  return query({ needsPage: true }, (context, options?: Options) => {
    context.timeout(options)
    return () => read(context.app.window, options)
  })
}

/** A plain copy of a location, with the extra fields that Cypress gives. */
export function describeLocation(address: string): Record<string, unknown> {
  const url = new URL(address)
  const { hash, href, host, hostname, origin, pathname, port, protocol, search, searchParams, username, password } = url
  const superDomain = superDomainOf(hostname)
  return {
    hash,
    href,
    host,
    hostname,
    origin,
    pathname,
    port,
    protocol,
    search,
    searchParams,
    superDomain,
    auth: username ? `${username}:${password}` : '',
    authObj: username ? { username, password } : undefined,
    superDomainOrigin: `${protocol}//${superDomain}${port && `:${port}`}`,
    toString: () => href,
  }
}

const location = query({ needsPage: true }, (context: CommandContext, ...args: unknown[]) => {
  const key = typeof args[0] === 'string' ? args.shift() : undefined
  context.timeout(args.at(-1) as CommonOptions | undefined)
  return () => {
    const described = describeLocation(context.app.window.location.href)
    if (key === undefined) return described
    if (!Object.hasOwn(described, key as string)) throw new UsageError(`Location object does not have key: \`${key}\``)
    return described[key as string]
  }
})

export const locationCommands = {
  window: pageQuery((window) => window),
  document: pageQuery((window) => window.document),
  title: pageQuery((window) => window.document.title),
  hash: pageQuery((window) => window.location.hash),
  url: pageQuery<CommonOptions & { decode?: boolean }>(({ location: { href } }, options) =>
    options?.decode ? decodeURI(href) : href,
  ),
  location,
}
