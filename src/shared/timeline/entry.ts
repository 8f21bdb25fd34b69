import type { Moment } from './moment'

export type EntryState = 'pending' | 'passed' | 'failed'

interface BaseEntry {
  /** Position in the attempt's timeline, from 0. */
  seq: number
  /** Milliseconds since the attempt began. */
  time: number
}

/** A command, an assertion, or a line written with `Cypress.log`. */
export interface CommandEntry extends BaseEntry {
  kind: 'command' | 'assertion'
  name: string
  message: string
  state: EntryState
  /** True when it acts on the previous command's subject. */
  chained: boolean
}

export interface RequestEntry extends BaseEntry {
  kind: 'request'
  method: string
  url: string
  /** Absent for documents, scripts and the like, which appear only when a route matches them. */
  api?: 'fetch' | 'xhr'
  /** Absent while the request is in flight, and when it failed. */
  status?: number
  error?: string
  stubbed?: boolean
  alias?: string
}

export interface ConsoleEntry extends BaseEntry {
  kind: 'console'
  level: 'log' | 'info' | 'warn' | 'error' | 'debug'
  message: string
}

/** Something that happened to the page: a load, a new URL, a dialog, an uncaught error. */
export interface PageEntry extends BaseEntry {
  kind: 'page'
  name: string
  message: string
}

/** An action, a mutation or a message from one of the app's stores. */
export interface AppEntry extends BaseEntry {
  kind: 'app'
  source: string
  store: string
  type: string
  /** Commands don't see it, so that a test's verdict is the same with a trace and without. */
  isForViewer?: boolean
  /** In the page: what was sent, and the state after it. Moments of one `series` follow from each other. */
  live?: { data: unknown; moment: Moment; series: object }
  /** Outside the page: its first changes, in words. */
  summary?: string[]
}

export type TimelineEntry = CommandEntry | RequestEntry | ConsoleEntry | PageEntry | AppEntry
