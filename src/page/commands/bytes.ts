import { Buffer } from 'buffer'
import type { Base64 } from '../../shared/protocol/http'
import { tagOf } from '../../shared/timeline/values'

export const fromBase64 = (text: Base64): Buffer => Buffer.from(text, 'base64')

/** The bytes of a Buffer, typed array or ArrayBuffer from any window; undefined for anything else. */
export function bytesOf(value: unknown): Buffer | undefined {
  if (ArrayBuffer.isView(value)) return Buffer.from(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
  return tagOf(value) === 'ArrayBuffer' ? Buffer.from(new Uint8Array(value as ArrayBuffer)) : undefined
}
