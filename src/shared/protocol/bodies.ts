const MEGABYTE = 2 ** 20

/** The largest body or file that a spec can read or write. One that only passes by has no limit. */
export const MOST_BODY_BYTES = 256 * MEGABYTE
/** From this size on, bytes reach the page over a loopback port, which is far quicker than the browser's pipe. */
export const LARGE_BODY_BYTES = MEGABYTE

/** Stands for a large body that stays with Node until a spec reads it. */
export interface HeldBody {
  /** Where the page can fetch it, as Base64. Absent for a body over the limit, which isn't kept. */
  url?: string
}

export const TOO_LARGE = 'LEYLAND_TOO_LARGE'

/** `what` starts the sentence, as in "The response". Trying again can't help. */
export function tooLarge(what: string): Error {
  const message =
    `${what} is larger than ${MOST_BODY_BYTES / MEGABYTE} MB, the most that a spec can read or write. ` +
    'Use a smaller one, or handle it in Node with `cy.task()`.'
  return Object.assign(new Error(message), { code: TOO_LARGE, retry: false })
}

export const isTooLarge = (error: unknown): boolean => (error as { code?: string }).code === TOO_LARGE
