import { preview } from '../../../shared/timeline/print'
import { command } from '../../commands/built-in'
import { isSameSite } from '../../dom/sites'
import { UsageError } from '../../engine/errors'
import { readCallback, runInGuest } from './guests'

function readAddress(given: unknown, sharesDomain: boolean): URL {
  const address = typeof given === 'string' && (/^https?:\/\//.test(given) ? given : `https://${given}`)
  const url = address && URL.canParse(address) ? new URL(address) : undefined
  if (!url || url.search) {
    throw new UsageError(
      `\`cy.origin()\` requires the first argument to be either a url or a domain name, without a query. You passed: \`${preview(given)}\``,
    )
  }
  if (sharesDomain ? !isSameSite(url.origin, location.origin) : url.origin !== location.origin) return url
  throw new UsageError(
    `\`cy.origin()\` requires the first argument to be a different origin than top, and the test is at \`${url.origin}\` already. Run these commands without it.`,
  )
}

const origin = command({}, (context, address: unknown, ...rest: unknown[]) => {
  const target = readAddress(address, context.settings.injectDocumentDomain)
  const [options, callback] = rest.length > 1 ? rest : [{}, rest[0]]
  const job = readCallback('origin', options ?? {}, callback)
  context.log?.set({ message: target.origin })
  return runInGuest(context, target.href, job)
})

export const originCommands = { origin }
