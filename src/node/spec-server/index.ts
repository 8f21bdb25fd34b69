import { randomInt } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { TestError } from '../../shared/protocol/results'
import { UserError } from '../../shared/protocol/user-error'
import { FileOrigin } from './network/file-origin'
import { Relay } from './network/relay'
import { describeNetworkError, Transport } from './network/transport'
import { ServerEvents } from './server-events'
import { SpecTab } from './spec-tab'
import type { RunParts, SpecRequest } from './spec-tab'

export { keepResources, pickAssets } from './assets'
export { tabOptionsFor } from './internal-pages'
export { safeFileName } from './screenshots'
export { ServerEvents } from './server-events'
export { ViewerLink } from './viewer-link'
export { openViewerTab } from './viewer-tab'

/** A server started just before the run gets a few seconds to come up. */
const BASE_URL_RETRY_DELAYS = [250, 750, 2000, 3000]

export interface Host {
  /** Also starts listening for the events of the app's servers. */
  start(): Promise<void>
  /** Rejects unless `baseUrl` answers. */
  checkBaseUrl(): Promise<void>
  stop(): void
  /** Never rejects: `error` says why the spec was cut short. */
  runSpec(request: SpecRequest): Promise<{ error?: TestError }>
}

async function checkBaseUrl(baseUrl: string, transport: Transport): Promise<void> {
  for (const delay of [...BASE_URL_RETRY_DELAYS, undefined]) {
    const error = await transport.connect(baseUrl).then(
      () => undefined,
      (failure: Error) => failure,
    )
    if (!error) return
    if (delay === undefined) {
      throw new UserError(
        `The server at baseUrl ${baseUrl} does not answer (${describeNetworkError(error)}). Start it before the run, or correct baseUrl.`,
      )
    }
    await sleep(delay)
  }
}

/** A spec that reads these later would find that they had never been recorded. */
const READS_PAINT_TIMES = /contentful-paint|first-paint|['"`]paint['"`]|layout-shift|trackVisibility/

/** `hasDebuggingPort` is true if a plugin may look at the page by a connection of its own. */
export function createHost(
  given: Pick<RunParts, 'settings' | 'browserInfo' | 'handlers'> & { hasDebuggingPort?: boolean },
): Host {
  const { settings, browserInfo, hasDebuggingPort } = given
  const isWatched = !browserInfo.isHeadless || settings.isInteractive || settings.video || hasDebuggingPort
  const maySkipPainting = browserInfo.family === 'chromium' && settings.testingType === 'e2e' && !isWatched
  // Below the range that systems hand out, so that no server of the run has it.
  const files = new FileOrigin(
    `http://localhost:${(settings.testingType === 'e2e' ? settings.port : null) ?? randomInt(20_000, 30_000)}`,
    settings.fileServerFolder,
  )
  const sessionsByWorker: RunParts['sessions'][] = []
  const parts = {
    ...given,
    files,
    transport: new Transport(settings),
    relay: new Relay(),
    serverEvents: new ServerEvents(),
  }
  return {
    async checkBaseUrl() {
      if (settings.baseUrl) await checkBaseUrl(settings.baseUrl, parts.transport)
    },
    async start() {
      await Promise.all([parts.relay.start(), parts.serverEvents.start(settings)])
    },
    stop() {
      parts.relay.stop()
      parts.serverEvents.stop()
    },
    runSpec(request) {
      const sessions = (sessionsByWorker[request.workerIndex] ??= new Map())
      for (const [id, session] of sessions) if (!session.cacheAcrossSpecs) sessions.delete(id)
      const skipsPainting = maySkipPainting && !request.scripts.some(({ code }) => READS_PAINT_TIMES.test(code))
      return new SpecTab({ ...parts, sessions, settings: { ...settings, skipsPainting } }, request).run()
    },
  }
}
