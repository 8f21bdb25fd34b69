import { batch, signal } from '@preact/signals'
import { createLink, type Remote } from '../../shared/protocol/link'
import type { AttemptResult, PlannedSuite, SpecEvent, TestError, TestResult } from '../../shared/protocol/results'
import { SEND_BINDING } from '../../shared/protocol/rpc'
import { VIEWER_RECEIVE_HOOK } from '../../shared/protocol/viewer'
import type { InspectApi, OpenApi, ViewerApi, ViewerEvent, ViewerHostApi } from '../../shared/protocol/viewer'
import { RecordingBuilder, type Asset } from '../../shared/timeline/trace'
import { LiveStage } from './live-stage'
import { Panel } from './panel'
import { keepPreferences } from './preferences'

declare global {
  interface Window {
    [VIEWER_RECEIVE_HOOK]?: (message: string) => void
  }
}

type Facts<Type> = Extract<ViewerEvent, { type: Type }>

export interface TestProgress {
  state: TestResult['state'] | 'running'
  attempts: AttemptResult[]
}

/** All that a live viewer has been told. */
export class Session {
  readonly host: Remote<ViewerHostApi & OpenApi & InspectApi>
  readonly stage = new LiveStage()
  readonly project = signal<Facts<'project'> | undefined>(undefined)
  readonly spec = signal<Facts<'spec:start'> | undefined>(undefined)
  readonly page = signal<Facts<'page'> | undefined>(undefined)
  readonly plan = signal<PlannedSuite | undefined>(undefined)
  readonly tests = signal<Record<string, TestProgress>>({})
  readonly latestTest = signal<string | undefined>(undefined)
  readonly ending = signal<{ error?: TestError } | undefined>(undefined)
  readonly notice = signal<string | undefined>(undefined)
  readonly #assets: Record<string, Asset> = {}
  readonly #recordings = new Map<string, { builder: RecordingBuilder; panel: Panel }>()

  constructor(token: string) {
    const send = Reflect.get(window, SEND_BINDING) as (message: string) => void
    const api: ViewerApi = {
      receive: (event) => this.#receive(event),
      showOnlyApp: (only) => this.stage.showOnlyApp(only),
    }
    const { remote, receive } = createLink<ViewerHostApi & OpenApi & InspectApi, ViewerApi>(api, (message) =>
      send(token + message),
    )
    window[VIEWER_RECEIVE_HOOK] = receive
    this.host = remote
    remote
      .connect()
      .then(({ events, preferences }) => {
        keepPreferences(preferences, (next) => this.send(remote.savePreferences(next)))
        batch(() => events.forEach((event) => this.#receive(event)))
      })
      .catch(this.#showError)
  }

  readonly #showError = (error: Error): void => {
    this.notice.value = error.message
  }

  /** Takes a call to `host` whose answer nobody needs, and shows a notice if it fails. */
  send(call: Promise<unknown>): void {
    call.catch(this.#showError)
  }

  #recordingOf(testId: string, attempt: number): { builder: RecordingBuilder; panel: Panel } {
    const key = `${testId} ${attempt}`
    if (!this.#recordings.has(key)) {
      const builder = new RecordingBuilder()
      builder.recording.assets = this.#assets
      this.#recordings.set(key, { builder, panel: new Panel(builder.recording) })
    }
    return this.#recordings.get(key)!
  }

  panelOf(testId: string, attempt: number): Panel {
    return this.#recordingOf(testId, attempt).panel
  }

  #receiveSpecEvent(event: SpecEvent): void {
    const update = (id: string, progress: TestProgress): void =>
      void (this.tests.value = { ...this.tests.value, [id]: progress })
    if (event.type === 'plan') this.plan.value = event.root
    if (event.type === 'warning') this.notice.value = event.message
    if (event.type === 'test:start') update((this.latestTest.value = event.id), { state: 'running', attempts: [] })
    if (event.type === 'test:retry')
      update(event.id, { state: 'running', attempts: [...this.tests.value[event.id].attempts, event.attempt] })
    if (event.type === 'test:end') update(event.result.id, event.result)
    if (event.type !== 'trace') return
    const { builder, panel } = this.#recordingOf(event.id, event.attempt)
    builder.add(event.chunk)
    panel.revision.value++
  }

  #receive(event: ViewerEvent): void {
    if (event.type === 'project') this.project.value = event
    else if (event.type === 'spec:start') this.spec.value = event
    else if (event.type === 'spec:end') this.ending.value = event
    else if (event.type === 'page') this.page.value = event
    else if (event.type === 'notice') this.notice.value = event.message
    else if (event.type === 'assets') Object.assign(this.#assets, event.assets)
    else this.#receiveSpecEvent(event)
  }
}
