import type { Cookie } from '../../../shared/protocol/http'
import { asBytes, toBuffer, type Bytes } from './connection'

export interface BidiCookie extends Pick<Cookie, 'name' | 'domain' | 'path' | 'secure' | 'httpOnly' | 'expiry'> {
  value: Bytes
  sameSite?: 'none' | 'lax' | 'strict' | 'default'
}

export function fromBidiCookie({ name, value, domain, path, secure, httpOnly, expiry, sameSite }: BidiCookie): Cookie {
  return {
    name,
    value: toBuffer(value).toString(),
    domain,
    path,
    secure,
    httpOnly,
    ...(!domain.startsWith('.') && { hostOnly: true }),
    ...(expiry !== undefined && { expiry }),
    ...(sameSite && sameSite !== 'default' && { sameSite: sameSite === 'none' ? 'no_restriction' : sameSite }),
  }
}

export function toBidiCookie({ value, expiry, sameSite, name, domain, path, secure, httpOnly }: Cookie): BidiCookie {
  return {
    name,
    domain,
    path,
    secure,
    httpOnly,
    value: asBytes(value),
    expiry: expiry === undefined ? undefined : Math.max(0, Math.round(expiry)),
    sameSite: sameSite === 'no_restriction' ? 'none' : sameSite,
  }
}

/** Those that a browser sends to `address`, in its order. The protocol can't be asked that. */
export function cookiesFor(cookies: Cookie[], address: string): Cookie[] {
  const { hostname, pathname, protocol } = new URL(address)
  const isSecure = protocol === 'https:' || /^(127\.0\.0\.1|(.+\.)?localhost)$/.test(hostname)
  return cookies
    .filter(({ domain }) => (domain.startsWith('.') ? `.${hostname}`.endsWith(domain) : hostname === domain))
    .filter(({ path }) => pathname === path || pathname.startsWith(path.endsWith('/') ? path : `${path}/`))
    .filter(({ secure }) => isSecure || !secure)
    .sort((a, b) => b.path.length - a.path.length)
}
