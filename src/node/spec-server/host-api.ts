import type { Tab } from '../browser'
import type { CommandHandlers } from '../../shared/protocol/node-events'
import { PAINT_HOOK } from '../../shared/protocol/rpc'
import type { HostApi, SavedSession } from '../../shared/protocol/rpc'
import type { Settings, SpecFile } from '../../shared/protocol/settings'
import { exec } from './exec'
import { readFixture, readProjectFile, writeProjectFile } from './files'
import { mimeTypeOf } from './mime'
import type { TabNetwork } from './network/tab-network'
import type { ProgressApi } from './progress/handover'
import { saveScreenshot } from './screenshots'
import { SnapshotFile } from './snapshot-file'

export interface CommandParts {
  tab: Tab
  network: TabNetwork
  settings: Settings
  spec: SpecFile
  handlers: CommandHandlers
  workerIndex: number
  sessions: Map<string, SavedSession>
  /** Hears of each cookie that a spec reads or sets. */
  onCookies(cookies: { value: string }[]): void
}

/** The calls that concern the runner page itself. */
type PageCalls = 'ready' | 'report' | 'logIgnored' | 'finish' | 'bundleDependency' | 'keepResources' | 'learnCookies'

/** The Node half of the commands. */
export function commandApi({
  tab,
  network,
  settings,
  spec,
  handlers,
  sessions,
  workerIndex,
  onCookies,
}: CommandParts): Omit<HostApi, keyof ProgressApi | PageCalls> {
  const snapshots = new SnapshotFile(settings, spec)
  const paint = async (until: 'test' | 'spec'): Promise<void> => {
    if (!settings.skipsPainting) return
    tab.call(PAINT_HOOK, until)
    await tab.ping()
  }
  return {
    async beginAttempt({ isolate, blockHosts }) {
      const origins = [...network.visitedOrigins]
      if (isolate) network.visitedOrigins.clear()
      await Promise.all([network.beginAttempt(blockHosts, !isolate), isolate && tab.clearCookies()])
      return origins
    },

    task: ({ name, argument }) => handlers.task(name, argument, workerIndex),
    exec: (line, env, timeout) =>
      exec(line, { cwd: settings.projectRoot, env: { LEYLAND_WORKER_INDEX: String(workerIndex), ...env }, timeout }),
    readFile: (file) => readProjectFile(settings, file),
    mimeTypeOf: async (path) => mimeTypeOf(path),
    writeFile: (path, bytes, flag) => writeProjectFile(settings, path, Buffer.from(bytes, 'base64'), flag),
    readSnapshot: async (key) => snapshots.read(key),
    writeSnapshot: async (key, value) => snapshots.write(key, value),
    fixture: (file) => readFixture(settings, file),

    request: (request, options) => network.client.fetch(request, options),
    fetchPage: (request, options) => network.fetchPage(request, options),
    clearCache() {
      network.client.assets.clear()
      return tab.clearCache()
    },
    // The question can overtake the browser's own news of a navigation, which a round trip lets through.
    isAppLoading: () => tab.ping().then(() => tab.isChildLoading),
    isFetchingResources: () => tab.isFetchingResources(),
    addRoute: (route) => network.addRoute(route),

    async getCookies() {
      const cookies = await tab.cookies()
      onCookies(cookies)
      return cookies
    },
    setCookies(cookies) {
      onCookies(cookies)
      return tab.setCookies(cookies)
    },
    deleteCookies: (cookies) => tab.deleteCookies(cookies),
    visitedOrigins: async () => [...network.visitedOrigins],
    bypassServiceWorkers: (bypass) => tab.bypassServiceWorkers(bypass),
    saveSession: async (session) => void sessions.set(session.id, session),
    savedSession: async (id) => sessions.get(id),
    clearSavedSessions: async () => sessions.clear(),

    setViewport: (width, height) => tab.setViewport(width, height),
    capture: () => paint('test').then(() => tab.capture()),
    saveScreenshot: async (request) => handlers.afterScreenshot(await saveScreenshot(settings, spec, request)),
    sendInput(steps) {
      // Real input finds its target by what has been painted.
      if (settings.skipsPainting && steps.some(({ type }) => type !== 'activate')) tab.call(PAINT_HOOK, 'test')
      return tab.sendInput(steps)
    },
    sendProtocolCommand: (method, params, sessionId) =>
      paint('spec').then(() => tab.sendProtocolCommand(method, params, sessionId)),
  }
}
