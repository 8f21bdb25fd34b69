import { UsageError } from '../../engine/errors'

// Taken before Leyland's own observers, or a spec, can wrap them.
const Request = globalThis.XMLHttpRequest
const { open, send } = Request?.prototype ?? {}

/** Fetches a large text that Node has offered. It blocks, since a spec reads a body as a plain property. */
export function collectParcel(url: string): string {
  const request = new Request()
  open.call(request, 'GET', url, false)
  try {
    send.call(request)
  } catch {
    // The status below tells.
  }
  if (request.status === 200) return request.responseText
  throw new UsageError('A large body could not be fetched from Leyland. Read it while the browser is online.')
}
