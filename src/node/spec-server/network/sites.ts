import { sitesBy } from '../../../shared/protocol/sites'

export const { superDomainOf, isSameSite } = sitesBy((hostname) => {
  // Most runs stay on localhost, and never pay for loading the list.
  const { getDomain } = require('tldts') as typeof import('tldts')
  return getDomain(hostname, { allowPrivateDomains: true }) ?? hostname
})
