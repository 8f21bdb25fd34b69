import type { SecretKind } from '../timeline/secrets'
import type { Asset, TraceChunk } from '../timeline/trace'
import type { SpecEvent, TestError } from './results'
import type { TestingType } from './settings'
import type { Report } from './trace'

/** The global function through which Node sends messages to a live viewer. */
export const VIEWER_RECEIVE_HOOK = '__leylandViewerReceive'
/** The global function with which a driver in the viewer's page gets its stage. */
export const STAGE_HOOK = '__leylandStage'

/** What a viewer's page starts from. A saved trace is gzip, as Base64. */
export type ViewerBoot =
  | { mode: 'open' | 'inspect'; token: string }
  | { mode: 'report'; report: Report }
  | { mode: 'trace'; name: string; trace: string }

export type ViewerEvent =
  | SpecEvent
  | { type: 'project'; name: string; testingType: TestingType; specs: string[] }
  | { type: 'spec:start'; spec: string; only?: string[] }
  | { type: 'spec:end'; error?: TestError }
  | { type: 'assets'; assets: Record<string, Asset> }
  | { type: 'notice'; message: string }
  /** In `leyland inspect`: the page, and its stores that take actions. */
  | { type: 'page'; url: string; stores: string[] }

export interface Preferences {
  theme?: 'light' | 'dark'
  /** Which types and sources are listed, where that differs from the default. */
  shown: Record<string, boolean>
}

export interface OpenApi {
  /** `only` is the title path of the one test to run. */
  run(spec: string, only?: string[]): void
  switchTo(testingType: TestingType): void
  findSpecs(): Promise<void>
  openInEditor(place: { file: string; line: number; column: number }): Promise<void>
}

export interface InspectApi {
  dispatch(store: string, action: unknown): Promise<void>
  /** Resolves to the file's path. */
  saveTrace(): Promise<string>
}

/** What a live viewer asks of Node, in either mode. */
export interface ViewerHostApi {
  /** Gives all that has happened so far. Later events come to `receive`. */
  connect(): { events: ViewerEvent[]; preferences: Preferences }
  savePreferences(preferences: Preferences): void
}

export interface ViewerApi {
  receive(event: ViewerEvent): void
  /** For a screenshot: shows the app alone, unscaled, or puts the viewer back. Gives the app's viewport. */
  showOnlyApp(only: boolean): { width: number; height: number }
}

/** What the viewer may do to the driver beside it. */
export interface Controls {
  /** Goes on after `cy.pause()`: for one command, or for good. */
  resume(oneStep: boolean): void
  stop(): void
  selectorOf(element: Element): string
}

/** Where that driver puts the app. */
export interface Stage {
  element: HTMLElement
  setViewport(width: number, height: number): void
  /** `next` names the command that is held back. Nothing means that the test has gone on. */
  showPause(next: string | undefined): void
}

/** What a page under `leyland inspect` tells Node. It can do nothing else there. */
export interface InspectedHostApi {
  trace(chunk: TraceChunk): void
  secret(text: string, kind: SecretKind): void
  keepResources(urls: string[]): Promise<void>
  pageChanged(url: string, stores: string[]): void
}

export interface InspectedApi {
  dispatch(store: string, action: unknown): Promise<void>
  serverEvent(message: unknown): void
}
