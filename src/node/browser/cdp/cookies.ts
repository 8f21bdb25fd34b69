import type { Protocol } from 'devtools-protocol'
import type { Cookie } from '../../../shared/protocol/http'

const SAME_SITE_NAMES = { None: 'no_restriction', Lax: 'lax', Strict: 'strict' } as const
const SAME_SITE_VALUES = { no_restriction: 'None', lax: 'Lax', strict: 'Strict' } as const

export function fromProtocolCookie(cookie: Protocol.Network.Cookie): Cookie {
  const { name, value, domain, path, secure, httpOnly, expires, sameSite, partitionKey } = cookie
  return {
    name,
    value,
    domain,
    path,
    secure,
    httpOnly,
    ...(!domain.startsWith('.') && { hostOnly: true }),
    ...(expires > 0 && { expiry: expires }),
    ...(sameSite && { sameSite: SAME_SITE_NAMES[sameSite] }),
    ...(partitionKey && { partitionKey }),
  }
}

export function toProtocolCookie({
  expiry,
  sameSite,
  hostOnly: _impliedByDomain,
  ...same
}: Cookie): Protocol.Network.CookieParam {
  return { ...same, expires: expiry, sameSite: sameSite && SAME_SITE_VALUES[sameSite] }
}
