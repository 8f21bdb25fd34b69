import { INTERNAL_PATH } from '../../shared/protocol/rpc'
import { sitesBy } from '../../shared/protocol/sites'

/** The list would add a tenth to the driver, and go into every page of the app. Few hosts need it, so Node is asked. */
export const { superDomainOf, isSameSite } = sitesBy((hostname) => {
  const request = new XMLHttpRequest()
  request.open('GET', `${location.origin}${INTERNAL_PATH}site?${hostname}`, false)
  request.send()
  return request.responseText
})

/** With `injectDocumentDomain`, the pages of one site reach each other whatever their subdomain and port. */
export function relaxDomain(document: { domain: string }): void {
  const labels = document.domain.split('.')
  for (let count = Math.min(2, labels.length); count <= labels.length; count++) {
    try {
      document.domain = labels.slice(-count).join('.')
      return
    } catch {
      // The browser refuses a public suffix, and part of an address.
    }
  }
}
