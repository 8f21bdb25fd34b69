import { tooLarge } from '../../../shared/protocol/bodies'
import type { HeldBody } from '../../../shared/protocol/bodies'
import { headerText } from '../../../shared/protocol/http'
import type { Base64, HttpHeaders } from '../../../shared/protocol/http'
import { decodeBody } from './bodies'
import { collectParcel } from './parcels'

export interface Message {
  headers: HttpHeaders
  body?: Base64
  heldBody?: HeldBody
}

/** A message's body as specs see it. */
export function bodyOf({ body, heldBody, headers }: Message): unknown {
  if (heldBody && !heldBody.url) throw tooLarge('The body')
  return decodeBody(heldBody?.url ? collectParcel(heldBody.url) : body, headerText(headers, 'content-type'))
}

/** Gives the view the message's body. One that Node holds is fetched only if it is read. */
export function withBody<View extends object>(view: View, message: Message): View & { body: unknown } {
  if (!message.heldBody) return Object.assign(view, { body: bodyOf(message) })
  function set(this: object, value: unknown): void {
    Object.defineProperty(this, 'body', { value, writable: true, enumerable: true, configurable: true })
  }
  function get(this: object): unknown {
    const value = bodyOf(message)
    set.call(this, value)
    return value
  }
  // Whatever copies or prints the view would fail on a body over the limit, and only a reader should.
  const enumerable = message.heldBody.url !== undefined
  return Object.defineProperty(view, 'body', { get, set, enumerable, configurable: true }) as View & { body: unknown }
}

export const isUnread = (view: { body: unknown }): boolean =>
  !('value' in Object.getOwnPropertyDescriptor(view, 'body')!)

/** A copy with more properties. Spreading the view would fetch its body. */
export function extended<View extends object, More extends object>(view: View, more: More): View & More {
  const descriptors = { ...Object.getOwnPropertyDescriptors(view), ...Object.getOwnPropertyDescriptors(more) }
  return Object.defineProperties({}, descriptors) as View & More
}
