import { isPlainObject } from 'lodash'
import type { SendOptions } from '../../../shared/protocol/http'
import type { CommandContext, CommonOptions } from '../../app/command-context'
import { UsageError } from '../../engine/errors'
import { basicAuthorization } from './bodies'

/** What `cy.request` and `cy.visit` both take. */
export interface SharedOptions extends CommonOptions {
  url?: unknown
  method?: string
  body?: unknown
  headers?: Record<string, unknown> | null
  qs?: object | null
  auth?: { username?: string; user?: string; password?: string; pass?: string; bearer?: string } | null
  failOnStatusCode?: boolean
  retryOnStatusCodeFailure?: boolean
  retryOnNetworkFailure?: boolean
}

function isCircular(value: unknown, above: unknown[] = []): boolean {
  if (!isPlainObject(value) && !Array.isArray(value)) return false
  if (above.includes(value)) return true
  const path = [...above, value]
  return Object.values(value as object).some((inner) => isCircular(inner, path))
}

export function readSendOptions(context: CommandContext, options: SharedOptions, fallbackTimeout: number): SendOptions {
  const { name } = context
  const { retryOnStatusCodeFailure = false, retryOnNetworkFailure = true } = options
  if (retryOnStatusCodeFailure && options.failOnStatusCode === false) {
    throw new UsageError(
      `\`cy.${name}()\` was invoked with \`{ failOnStatusCode: false, retryOnStatusCodeFailure: true }\`. ` +
        'These options are incompatible with each other.',
    )
  }
  for (const key of ['headers', 'qs', 'auth'] as const) {
    const value = options[key]
    if (value && typeof value !== 'object')
      throw new UsageError(`\`cy.${name}()\` requires the \`${key}\` option to be an object.`)
  }
  if (isCircular(options.body))
    throw new UsageError(`\`cy.${name}()\` was given a \`body\` with a circular reference, which can't be sent.`)
  const timeout = context.timeout(options, fallbackTimeout)
  return { timeout, followRedirect: true, retryOnNetworkFailure, retryOnStatusCodeFailure }
}

/** Takes credentials from the `auth` option, or else out of the URL. */
export function takeAuthorization(url: URL, auth: SharedOptions['auth']): string | undefined {
  const { username, password } = url
  url.username = url.password = ''
  if (auth?.bearer) return `Bearer ${auth.bearer}`
  if (auth) return basicAuthorization(auth.username ?? auth.user ?? '', auth.password ?? auth.pass)
  return username ? basicAuthorization(decodeURIComponent(username), decodeURIComponent(password)) : undefined
}
