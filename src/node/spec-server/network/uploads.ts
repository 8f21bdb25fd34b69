import type { PausedRequest } from '../../browser'
import { LARGE_BODY_BYTES, MOST_BODY_BYTES } from '../../../shared/protocol/bodies'
import { headerText } from '../../../shared/protocol/http'
import type { HttpRequest } from '../../../shared/protocol/http'
import { ignore } from '../../system/log'
import type { Inflow } from './inflow'
import type { Parcels } from './parcels'

type Body = Pick<HttpRequest, 'body' | 'heldBody' | 'headers'>

/** The browser reports an upload's progress only when it really sends it. Apps watch that of files, not of fields. */
export function isWatchedUpload({ request: { body, headers }, resourceType }: PausedRequest): boolean {
  if (resourceType !== 'xhr' || !body) return false
  return body.length > 64 * 1024 || !/json|urlencoded/i.test(headerText(headers, 'content-type'))
}

async function read(upload: Inflow, parcels: Parcels | undefined): Promise<Body> {
  const isShort = await upload.endsWithin(LARGE_BODY_BYTES)
  if (!isShort && parcels) await upload.endsWithin(MOST_BODY_BYTES)
  else if (!isShort) upload.keepNothing()
  const length = upload.isComplete ? upload.size : upload.length
  const headers = { ...(length !== undefined && { 'content-length': String(length) }) }
  if (isShort) return { headers, body: Buffer.concat(upload.kept!).toString('base64') }
  return { headers, body: '', heldBody: parcels && upload.isKeptWhole ? await parcels.hold(upload.kept) : {} }
}

/**
 * The body of a request that has come to the relay. With `parcels`, a large one is kept for the spec to read.
 * Undefined if it broke off.
 */
export async function readUpload(upload: Inflow, paused: PausedRequest, parcels?: Parcels): Promise<Body | undefined> {
  if (!paused.lacksBody && paused.request.body === undefined) return { headers: {} }
  return read(upload, parcels).catch(ignore('receiving an upload'))
}
