import { Buffer } from 'buffer'
import { MOST_BODY_BYTES, tooLarge } from '../../shared/protocol/bodies'
import type { Base64 } from '../../shared/protocol/http'
import { tagOf } from '../../shared/timeline/values'

// The `buffer` package converts byte by byte, through plain arrays, which a large body is too much for.

type NativeBytes = { toBase64?(): string }
const { fromBase64: decodeBase64 } = Uint8Array as { fromBase64?(text: string): Uint8Array }
const isUtf8 = (encoding: string): boolean => /^utf-?8$/i.test(encoding)
const asBuffer = ({ buffer, byteOffset, byteLength }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, byteLength)

export const fromBase64 = (text: Base64): Buffer =>
  decodeBase64 ? asBuffer(decodeBase64(text)) : Buffer.from(text, 'base64')

/** For sending to Node. `what` names the bytes, in case they are too many. */
export function toBase64(bytes: Buffer, what: string): Base64 {
  if (bytes.length > MOST_BODY_BYTES) throw tooLarge(what)
  return (bytes as NativeBytes).toBase64?.() ?? bytes.toString('base64')
}

export function fromText(text: string, encoding = 'utf8'): Buffer {
  if (isUtf8(encoding)) return asBuffer(new TextEncoder().encode(text))
  if (!/^(latin1|binary|ascii)$/i.test(encoding)) return Buffer.from(text, encoding as BufferEncoding)
  const bytes = Buffer.alloc(text.length)
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index)
  return bytes
}

/** A multiple of every encoding's unit. */
const SLICE = 6 * 2 ** 15

export function toText(bytes: Buffer, encoding: BufferEncoding = 'utf8'): string {
  if (isUtf8(encoding)) return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)
  const parts: string[] = []
  for (let start = 0; start < bytes.length; start += SLICE) {
    const part = bytes.toString(encoding, start, start + SLICE)
    // Reading a character makes the engine join the pieces of a string that was built by adding.
    part.charCodeAt(0)
    parts.push(part)
  }
  return parts.join('')
}

/** The very memory of the bytes, where they fill it. */
export function toArrayBuffer(bytes: Uint8Array): ArrayBuffer {
  return (bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer
}

/** The bytes of a Buffer, typed array or ArrayBuffer from any window; undefined for anything else. */
export function bytesOf(value: unknown): Buffer | undefined {
  if (ArrayBuffer.isView(value)) return asBuffer(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
  return tagOf(value) === 'ArrayBuffer' ? asBuffer(new Uint8Array(value as ArrayBuffer)) : undefined
}
