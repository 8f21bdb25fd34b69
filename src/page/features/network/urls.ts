import { isPlainObject } from 'lodash'

export const isFullUrl = (url: string): boolean => /^https?:\/\//i.test(url)

/** `localhost:3000` and `www.example.com` name a host, though they have no scheme. */
const namesHost = (url: string): boolean => /^(localhost|0\.0\.0\.0|127\.0\.0\.1)([:/]|$)|^www\./.test(url)

/** Appends to the base's path, as Cypress does, where `new URL()` would replace it. The base's query is kept. */
export function joinUrl(base: string, url: string): string {
  const [start, query] = base.split('?')
  if (url === '') return base
  const joined = /^[?#]/.test(url) ? start + url : `${start.replace(/\/+$/, '')}/${url.replace(/^\/+/, '')}`
  return query === undefined ? joined : withQueryText(joined, query)
}

/** Undefined when the URL is relative and there is nothing to resolve it against. */
export function qualifyUrl(url: string, base: string | null | undefined): string | undefined {
  if (isFullUrl(url)) return url
  if (namesHost(url)) return `http://${url}`
  return base ? joinUrl(base, url) : undefined
}

/** Nested values are written with brackets, as `qs` and most servers have it. */
export function encodeQuery(values: object, prefix?: string): string {
  const pairs = Object.entries(values).flatMap(([key, value]: [string, unknown]) => {
    const name = prefix === undefined ? key : `${prefix}[${key}]`
    if (value === undefined) return []
    if (Array.isArray(value) || isPlainObject(value)) return encodeQuery(value as object, name) || []
    const text =
      typeof (value as Date | null)?.toISOString === 'function' ? (value as Date).toISOString() : String(value ?? '')
    return `${encodeURIComponent(name)}=${encodeURIComponent(text)}`
  })
  return pairs.join('&')
}

function withQueryText(address: string, query: string): string {
  const url = new URL(address)
  url.search = [url.search.slice(1), query].filter(Boolean).join('&')
  return url.href
}

/** Adds `query`, whose keys replace those that the URL has. */
export function withQuery(address: string, query: object | null | undefined): string {
  if (!query) return address
  const url = new URL(address)
  for (const key of Object.keys(query)) if (url.searchParams.has(key)) url.searchParams.delete(key)
  return withQueryText(url.href, encodeQuery(query))
}
