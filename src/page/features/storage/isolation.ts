import type { Runtime } from '../../app/runtime'
import { EMPTY_STORAGE, exchangeAllStorage } from './exchange'

/** Runs `clear`, and may keep some of what that removes. */
export type AroundClearing = (clear: () => Promise<void>) => Promise<void>

/** Has Node forget the last attempt's routes and, under `testIsolation`, clears cookies and storage. */
export async function clearForAttempt(runtime: Runtime): Promise<void> {
  const { testIsolation: isolate, blockHosts } = runtime.engine.settings
  const origins = await runtime.host.beginAttempt({ isolate, blockHosts })
  if (isolate) await exchangeAllStorage(runtime, EMPTY_STORAGE, origins)
}
