import { pipeline, Transform } from 'node:stream'
import type { Readable } from 'node:stream'
import zlib from 'node:zlib'
import { headerText } from '../../../shared/protocol/http'
import type { HttpHeaders } from '../../../shared/protocol/http'
import { ignore } from '../../system/log'

/** As in a browser, a body may be empty or lack its last block. */
const LENIENT = { finishFlush: zlib.constants.Z_SYNC_FLUSH }

function zstd(): Transform {
  const { Decompress } = require('fzstd') as typeof import('fzstd')
  const decoder = new Decompress((bytes) => bytes.length > 0 && stream.push(Buffer.from(bytes)))
  const push = (chunk: Buffer, isLast: boolean, done: (error?: Error) => void): void => {
    try {
      decoder.push(chunk, isLast)
    } catch (error) {
      return done(error as Error)
    }
    done()
  }
  const stream = new Transform({
    transform: (chunk: Buffer, _encoding, done) => push(chunk, false, done),
    flush: (done) => push(Buffer.alloc(0), true, done),
  })
  return stream
}

/** Servers send `deflate` with zlib's header or without, and only the first byte tells. */
function deflate(): Transform {
  let decoder: Transform | undefined
  const start = ([first]: Buffer): Transform =>
    ((first & 0x0f) === 8 ? zlib.createInflate(LENIENT) : zlib.createInflateRaw(LENIENT))
      .on('data', (bytes) => stream.push(bytes))
      .on('error', (error) => stream.destroy(error))
  const stream: Transform = new Transform({
    transform: (chunk: Buffer, _encoding, done) => (decoder ??= start(chunk)).write(chunk, () => done()),
    flush: (done) => (decoder ? decoder.end().on('close', done) : done()),
  })
  return stream
}

const DECODERS = new Map<string, () => Transform>([
  ['gzip', () => zlib.createGunzip(LENIENT)],
  ['x-gzip', () => zlib.createGunzip(LENIENT)],
  ['deflate', deflate],
  ['br', () => zlib.createBrotliDecompress({ finishFlush: zlib.constants.BROTLI_OPERATION_FLUSH })],
  ['zstd', zstd],
])

/** Undoes `Content-Encoding`. Gives the same stream when there is none, or one that no browser knows. */
export function decoded(body: Readable, headers: HttpHeaders): Readable {
  const names = headerText(headers, 'content-encoding')
    .toLowerCase()
    .split(/\s*,\s*/)
  if (!names.every((name) => DECODERS.has(name))) return body
  const decoders = names.reverse().map((name) => DECODERS.get(name)!())
  // An error also reaches the reader of the last stream.
  pipeline([body, ...decoders], (error) => error && ignore('decoding a body')(error))
  return decoders.at(-1)!
}
