/** Gives the part of a host name that one owner holds, by the public suffix list. Only Node has that list. */
export type SuffixLookup = (hostname: string) => string

export interface Sites {
  superDomainOf(hostname: string): string
  /** What decides whether two pages share SameSite cookies. */
  isSameSite(first: string, second: string): boolean
}

const lastTwoLabels = (hostname: string): string => hostname.split('.').slice(-2).join('.')
const isAddress = (hostname: string): boolean => /^[\d.]+$|:/.test(hostname)

/** Asks `lookUp` only where the answer depends on the list, and once for each name. */
export function sitesBy(lookUp: SuffixLookup): Sites {
  const known = new Map<string, string>()

  function superDomainOf(hostname: string): string {
    if (isAddress(hostname) || hostname === lastTwoLabels(hostname)) return hostname
    if (!known.has(hostname)) known.set(hostname, lookUp(hostname))
    return known.get(hostname)!
  }

  function isSameSite(first: string, second: string): boolean {
    const [a, b] = [new URL(first), new URL(second)]
    if (a.protocol !== b.protocol || lastTwoLabels(a.hostname) !== lastTwoLabels(b.hostname)) return false
    return a.hostname === b.hostname || superDomainOf(a.hostname) === superDomainOf(b.hostname)
  }

  return { superDomainOf, isSameSite }
}
