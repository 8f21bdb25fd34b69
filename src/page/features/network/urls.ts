import { isPlainObject } from 'lodash'

export const isFullUrl = (url: string): boolean => /^https?:\/\//i.test(url)

/** `localhost:3000`, `www.example.com` and any name of three or four parts are hosts, though they have no scheme. */
function namesHost(url: string): boolean {
  const [start] = url.split(/[/?#]/)
  if (/^(localhost(:|$)|www\.)/.test(start)) return true
  return /^[\w-]+(\.[\w-]+){2,3}(:\d+)?$/.test(start) && !/\.(html?|json|js)$/.test(start)
}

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

/** Adds `query`, whose keys replace those that the URL has. As in Cypress, a list is joined with commas. */
export function withQuery(address: string, query: object | null | undefined): string {
  if (!query) return address
  const url = new URL(address)
  const given = new Map(Object.entries(query).map(([name, value]: [string, unknown]) => [name, String(value ?? '')]))
  const kept = [...url.searchParams].map(([name, value]) => [name, given.get(name) ?? value])
  const added = [...given].filter(([name]) => !url.searchParams.has(name))
  url.search = [...kept, ...added].map((pair) => pair.map(encodeURIComponent).join('=')).join('&')
  return url.href
}
