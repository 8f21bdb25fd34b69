import { Buffer } from 'buffer'
import type { Base64 } from '../../../shared/protocol/http'
import { bytesOf, fromBase64, fromText, toArrayBuffer, toBase64, toText } from '../../commands/bytes'
import { tagOf } from '../../../shared/timeline/values'

export const isBlob = (value: unknown): value is Blob => ['Blob', 'File'].includes(tagOf(value))
export const isFormData = (value: unknown): value is FormData => tagOf(value) === 'FormData'

export const isJsonType = (contentType: string): boolean => /json\s*(;|$)/i.test(contentType)

/** Text goes as it is, bytes as they are, and anything else as JSON. */
export function encodeBody(body: unknown): { base64: Base64; isJson: boolean } {
  const bytes = typeof body === 'string' ? fromText(body) : bytesOf(body)
  return { base64: toBase64(bytes ?? fromText(JSON.stringify(body) ?? ''), 'The body'), isJson: !bytes }
}

export function parseJsonOrKeep(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}

const SAMPLE_LENGTH = 24
const LONG_BODY = 2048
const LONG_BODY_SAMPLE_LENGTH = 512

function holdsBinary(bytes: Uint8Array, place: number, length: number): boolean {
  const isInsideCharacter = (index: number): boolean => bytes[index] >> 6 === 0b10
  let start = Math.max(0, place)
  while (start > Math.max(0, place - 3) && isInsideCharacter(start)) start--
  const end = Math.max(0, place) + length
  const text = new TextDecoder().decode(bytes.subarray(start, end), { stream: end < bytes.length })
  return [...text].some((character) => character <= '\b' || character === '\ufffd')
}

/**
 * Like Cypress, this judges by the start, the middle and the end, so a form with a small file in it is text. It reads more
 * of a long body's middle, where a few printable bytes would turn a binary file into text that has lost its bytes.
 */
function looksBinary(bytes: Uint8Array): boolean {
  const middleLength = bytes.length > LONG_BODY ? LONG_BODY_SAMPLE_LENGTH : SAMPLE_LENGTH
  return (
    holdsBinary(bytes, 0, SAMPLE_LENGTH) ||
    holdsBinary(bytes, Math.floor(bytes.length / 2) - middleLength, middleLength) ||
    holdsBinary(bytes, bytes.length - SAMPLE_LENGTH, SAMPLE_LENGTH)
  )
}

/** A body as route handlers see it: parsed JSON, text, or an ArrayBuffer when it isn't text. */
export function decodeBody(base64: Base64 | undefined, contentType: string): unknown {
  const bytes = fromBase64(base64 ?? '')
  if (looksBinary(bytes)) return toArrayBuffer(bytes)
  const text = toText(bytes)
  return isJsonType(contentType) ? parseJsonOrKeep(text) : text
}

export function basicAuthorization(username: string, password = ''): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`
}
