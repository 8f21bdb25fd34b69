import { Buffer } from 'buffer'
import type { Base64 } from '../../../shared/protocol/http'
import { bytesOf, fromBase64 } from '../../commands/bytes'
import { tagOf } from '../../../shared/timeline/values'

export const isBlob = (value: unknown): value is Blob => ['Blob', 'File'].includes(tagOf(value))
export const isFormData = (value: unknown): value is FormData => tagOf(value) === 'FormData'

export const isJsonType = (contentType: string): boolean => /json\s*(;|$)/i.test(contentType)

/** Text goes as it is, bytes as they are, and anything else as JSON. */
export function encodeBody(body: unknown): { base64: Base64; isJson: boolean } {
  const bytes = typeof body === 'string' ? Buffer.from(body) : bytesOf(body)
  return { base64: (bytes ?? Buffer.from(JSON.stringify(body) ?? '')).toString('base64'), isJson: !bytes }
}

export function parseJsonOrKeep(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}

/** A body as route handlers see it: parsed JSON, text, or an ArrayBuffer when it isn't text. */
export function decodeBody(base64: Base64 | undefined, contentType: string): unknown {
  const bytes = Uint8Array.from(fromBase64(base64 ?? ''))
  let text: string
  try {
    text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return bytes.buffer
  }
  if (text.includes('\0')) return bytes.buffer
  return isJsonType(contentType) ? parseJsonOrKeep(text) : text
}

export function basicAuthorization(username: string, password = ''): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`
}
