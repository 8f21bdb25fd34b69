// Runs in each page of `leyland inspect`, before the page's own scripts.
import { observeConsole } from '../observers/console'
import { observeRequests } from '../observers/requests'
import { observeSources } from '../observers/sources'
import { kukerReader } from '../observers/sources/kuker'
import type { RecordedEvent } from '../observers/store'
import { StoreGroup, toAppEntry } from '../observers/store-group'
import { Tracer } from '../observers/tracer'
import { defineGlobal } from '../observers/wrap'
import { createLink } from '../../shared/protocol/link'
import { RECEIVE_HOOK, SEND_BINDING } from '../../shared/protocol/rpc'
import { SOURCES } from '../../shared/protocol/sources'
import type { InspectedApi, InspectedHostApi } from '../../shared/protocol/viewer'
import type { AppEntry, PageEntry, RequestEntry } from '../../shared/timeline/entry'
import { previewText } from '../../shared/timeline/print'
import { Timeline } from '../../shared/timeline/timeline'
import { after, inNextTask, now } from '../engine/timers'

function recordPage(timeline: Timeline, tracer: Tracer): void {
  const note = (name: string, message: string): void => void timeline.append<PageEntry>({ kind: 'page', name, message })
  observeConsole(window, () => timeline)
  observeRequests(window, (request) => {
    const entry = timeline.append<RequestEntry>({ kind: 'request', ...request })
    return {
      end: (end) => tracer.changed(Object.assign(entry, end)),
      describe: (details) => tracer.describe(entry, details),
    }
  })
  addEventListener('load', () => note('page load', location.href))
  addEventListener('error', ({ message }) => message !== undefined && note('uncaught exception', message))
  addEventListener('unhandledrejection', ({ reason }) => note('unhandled rejection', previewText(reason)))
  addEventListener('pagehide', () => tracer.flush())
  // A password is hidden wherever the app has put it, even if its field is gone by the next snapshot.
  addEventListener('change', () => tracer.capture(), true)
}

function inspect(send: (message: string) => void): void {
  const api = {} as InspectedApi
  const { remote: host, receive } = createLink<InspectedHostApi, InspectedApi>(api, send)
  defineGlobal(window, RECEIVE_HOOK, receive)
  const timeline = new Timeline(now)
  const tracer = new Tracer({
    timeline,
    now,
    after,
    isLive: true,
    window: () => window,
    keepResources: (urls) => host.keepResources(urls),
    onPassword: (text) => host.secret(text, 'field'),
    send(chunk) {
      host.trace(chunk)
      const stores = page.stores.filter(({ traits }) => traits.dispatch).map(({ traits }) => traits.name)
      host.pageChanged(location.href, stores)
    },
  })
  const parts = {
    report: (event: RecordedEvent) => void timeline.append<AppEntry>(toAppEntry(event)),
    defer: inNextTask,
    readLater: (read: () => void) => tracer.readLater(read),
  }
  const page = new StoreGroup(parts)
  Object.assign(api, {
    serverEvent: kukerReader(new StoreGroup(parts), (emitter) => `${emitter} (server)`),
    async dispatch(name, action) {
      const dispatch = page.stores.find(({ traits }) => traits.name === name)?.traits.dispatch
      if (!dispatch) throw new Error(`The page has no store named ${name} that takes actions.`)
      await dispatch(action)
    },
  } satisfies InspectedApi)
  recordPage(timeline, tracer)
  observeSources(window, page, SOURCES)()
}

const send = Reflect.get(window, SEND_BINDING) as (message: string) => void
Reflect.deleteProperty(window, SEND_BINDING)
if (window === top && location.protocol !== 'about:') inspect(send)
