import { createBirpc } from 'birpc'
import type { Remote } from '../../../shared/protocol/link'
import type { Screenshot } from '../../../shared/protocol/results'
import type { Boot, HostApi } from '../../../shared/protocol/rpc'
import type { Settings } from '../../../shared/protocol/settings'
import type { TimelineEntry } from '../../../shared/timeline/entry'
import type { Point } from '../../dom/visibility-boxes'
import type { LogAttributes } from '../../engine/log'
import type { Interception } from '../network/interception'
import type { WaitOptions } from '../network/waiting'
import type { ErrorCopy } from './error-copy'

export interface Job {
  /** The callback's source. */
  source: string
  args: unknown
  /** What relative URLs follow in it. */
  address: string
  /** For each `Cypress.require()` in it, a script whose value is the module. */
  dependencies: Record<string, string>
  settings: Settings
  viewport: { width: number; height: number }
  /** Whether the spec listens to the `log:*` events. */
  areLogsHeard: boolean
  test: { id: string; titlePath: string[]; index: number }
}

export interface JobResult {
  error?: ErrorCopy
  subject?: unknown
  isSubjectLost?: boolean
  settings: Settings
  entries: TimelineEntry[]
  screenshots: Screenshot[]
}

/** What the runner page asks of the driver in a `cy.origin` frame. */
export interface GuestApi {
  start(boot: Boot, isForTargets: boolean): void
  run(job: Job): Promise<JobResult>
  /** The app's frame has loaded a page, or has been closed. */
  frameLoaded(): void
  stop(): void
  endAttempt(): void
}

/** What that driver asks of the runner page, which owns the app's frame, the routes and the link to Node. */
export interface OwnerApi {
  callHost(method: keyof HostApi, args: unknown[]): Promise<unknown>
  loadApp(url: string): void
  closeApp(): void
  resize(width: number, height: number): Promise<void>
  waitForRequest(reference: string, options: WaitOptions): Promise<Interception>
  toTabPoint(point: Point): Promise<Point>
  fail(error: ErrorCopy): void
  announceLog(attributes: LogAttributes): void
  /** `Cypress.stop()`. */
  stopSpec(): void
}

/** Values cross as structured clones, so dates, maps and files survive. */
export function connectPort<RemoteApi extends object, LocalApi extends object>(
  port: MessagePort,
  local: LocalApi,
): Remote<RemoteApi> {
  const options = { post: (message: unknown) => port.postMessage(message), timeout: -1 }
  const on = (listener: (message: unknown) => void): unknown => (port.onmessage = ({ data }) => listener(data))
  return createBirpc<RemoteApi, LocalApi>(local, { ...options, on }) as unknown as Remote<RemoteApi>
}

export function canClone(value: unknown): boolean {
  try {
    structuredClone(value)
    return true
  } catch {
    return false
  }
}
