/**
 * The last two labels of a host name, or three under the likes of `co.uk`. The full public suffix list would add
 * a tenth to the driver, which loads for every spec.
 */
export function superDomainOf(hostname: string): string {
  if (/^[\d.]+$|:/.test(hostname)) return hostname
  const labels = hostname.split('.')
  const isTwoPartSuffix = /^(ac|co|com|edu|gov|ne|net|or|org)\.[a-z]{2}$/.test(labels.slice(-2).join('.'))
  return labels.slice(isTwoPartSuffix ? -3 : -2).join('.')
}

/** With `injectDocumentDomain`, the pages of one site reach each other whatever their subdomain and port. */
export function relaxDomain(document: { domain: string }): void {
  document.domain = superDomainOf(document.domain)
}

/** What decides whether two pages share SameSite cookies. */
export function siteOf(address: string): string {
  const { protocol, hostname } = new URL(address)
  return `${protocol}//${superDomainOf(hostname)}`
}
