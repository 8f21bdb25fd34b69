import { factsOf } from '../../shared/protocol/targets'
import type { TargetFacts } from '../../shared/protocol/targets'
import type { CommandContext, CommonOptions } from '../app/command-context'
import { askApp, reachesAnyOrigin } from '../app/page-facts'
import { superDomainOf } from '../dom/sites'
import { UsageError } from '../engine/errors'
import { ignore } from '../engine/ignored'
import { now } from '../engine/timers'
import { query } from './built-in'
import type { BuiltIn } from './built-in'

/** A page at another origin can only be asked, so each read gives its last answer and asks again. */
function factsReader({ app, settings, name }: CommandContext): () => TargetFacts {
  let answer: TargetFacts | undefined
  const keep = (facts: TargetFacts | undefined): void => {
    answer = facts ?? answer
  }
  return () => {
    if (!app.isReachable && reachesAnyOrigin(settings)) {
      askApp(app, 'describe').then(keep, ignore('asking a page at another origin'))
      if (answer) return answer
    }
    answer = undefined
    app.ensureReachable(name)
    return factsOf(app.window)
  }
}

function factQuery<Options extends CommonOptions>(pick: (facts: TargetFacts, options?: Options) => unknown): BuiltIn {
  return query({}, (context, options?: Options) => {
    context.timeout(options)
    const read = factsReader(context)
    return () => pick(read(), options)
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

const location = query({}, (context: CommandContext, ...args: unknown[]) => {
  const key = typeof args[0] === 'string' ? args.shift() : undefined
  context.timeout(args.at(-1) as CommonOptions | undefined)
  const read = factsReader(context)
  return () => {
    const described = describeLocation(read().url)
    if (key === undefined) return described
    if (!Object.hasOwn(described, key as string)) throw new UsageError(`Location object does not have key: \`${key}\``)
    return described[key as string]
  }
})

/** An app at another origin is often on its way back, and then its own window is the one that the spec means. */
const TIME_TO_COME_BACK = 500

const windowQuery = query({}, (context, options?: CommonOptions) => {
  const { app } = context
  const patientUntil = now() + Math.min(TIME_TO_COME_BACK, context.timeout(options) / 2)
  return () => {
    // A `cy.origin` frame has only a stand-in for a window that is out of its reach.
    if (now() < patientUntil || app.frame.window === top) app.ensureReachable('window')
    return app.lendWindow()
  }
})

const documentQuery = query({ needsPage: true }, (context, options?: CommonOptions) => {
  context.timeout(options)
  return () => context.app.document
})

export const locationCommands = {
  window: windowQuery,
  document: documentQuery,
  title: factQuery(({ title }) => title),
  hash: factQuery(({ url }) => new URL(url).hash),
  url: factQuery<CommonOptions & { decode?: boolean }>(({ url }, options) => (options?.decode ? decodeURI(url) : url)),
  location,
}
