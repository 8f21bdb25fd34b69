import { INTERNAL_PATH } from '../../../shared/protocol/rpc'
import type { OriginStorage } from '../../../shared/protocol/rpc'
import type { Runtime } from '../../app/runtime'
import { CommandError } from '../../engine/errors'
import { withTimeout } from '../../engine/timers'
import { exchangeHere } from './own-storage'
import type { Contents } from './own-storage'

/** Opens one of Leyland's pages at another origin, hidden. */
export async function openHelperFrame(runtime: Runtime, url: string): Promise<HTMLIFrameElement> {
  const frame = Object.assign(document.createElement('iframe'), { hidden: true, src: url })
  const loaded = new Promise((resolve) => frame.addEventListener('load', resolve))
  await runtime.host.bypassServiceWorkers(true)
  document.body.append(frame)
  await loaded
  await runtime.host.bypassServiceWorkers(false)
  return frame
}

/** Reads an origin's storage, after replacing the kinds that `replacement` names. */
export async function exchangeStorage(
  runtime: Runtime,
  origin: string,
  replacement: Contents = {},
): Promise<OriginStorage> {
  if (origin === location.origin) return exchangeHere(replacement)
  const frame = await openHelperFrame(runtime, `${origin}${INTERNAL_PATH}storage`)
  const { port1, port2 } = new MessageChannel()
  const answer = new Promise<OriginStorage>((resolve) => (port1.onmessage = ({ data }) => resolve(data)))
  frame.contentWindow!.postMessage(replacement, origin, [port2])
  try {
    const explain = (): Error => new CommandError(`The storage of ${origin} could not be reached.`)
    return await withTimeout(answer, runtime.engine.settings.responseTimeout, explain)
  } finally {
    frame.remove()
  }
}

/** A page served over HTTPS can't hold a frame that isn't, loopback apart. */
export const canEmbed = (origin: string): boolean =>
  location.protocol === 'http:' || /^https:|^http:\/\/(([\w.-]+\.)?localhost|\[::1\]|127\.[\d.]+)(:|$)/.test(origin)

/** The same for the runner's origin and the others given, by default all that the app has been to. */
export async function exchangeAllStorage(
  runtime: Runtime,
  replacement: Contents,
  origins?: string[],
): Promise<OriginStorage[]> {
  const results: OriginStorage[] = []
  for (const origin of new Set([location.origin, ...(origins ?? (await runtime.host.visitedOrigins()))])) {
    if (canEmbed(origin)) results.push(await exchangeStorage(runtime, origin, replacement))
  }
  return results
}

export const EMPTY_STORAGE: Contents = { localStorage: {}, sessionStorage: {} }
