import type { HttpHeaders } from '../../shared/protocol/http'

/** The browser sets these itself, and refuses a request that names them. */
export const MANAGED_REQUEST_HEADERS =
  /^(host|content-length|connection|keep-alive|te|trailer|transfer-encoding|upgrade|proxy-.*)$/
/** These describe the bytes on the wire, which a body given whole no longer is. */
export const WIRE_RESPONSE_HEADERS = /^(content-encoding|content-length|transfer-encoding)$/

export function headerPairs(headers: HttpHeaders, omitted: RegExp): { name: string; value: string }[] {
  return Object.entries(headers).flatMap(([name, values]) =>
    omitted.test(name) ? [] : [values].flat().map((value) => ({ name, value })),
  )
}
