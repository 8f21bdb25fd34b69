/** A function of a script, as V8 counts: in UTF-16 units from the script's start. */
export interface FunctionRange {
  start: number
  end: number
  hasRun: boolean
}

/** One evaluation of a script. A function that isn't listed shares the fate of the one around it. */
export interface ScriptRun {
  /** Absent if the script's top level ran before an earlier reading. */
  length?: number
  functions: FunctionRange[]
}

export interface LoadedResource {
  url: string
  kind: 'document' | 'script' | 'other'
  /** Empty if it may have run where functions aren't counted, such as in a worker. */
  runs: ScriptRun[]
}

/** What the browser has loaded and run for one spec. */
export interface BrowserUsage {
  resources: LoadedResource[]
  /** A worker was made from text, which may be that of any function. */
  hasRunText: boolean
}

/** A script or a source map of the app. */
export interface ServedText {
  text: string
  /** The value of a `SourceMap` header. */
  mapUrl?: string
  /** How long the browser's copy is, if it was changed to work in a frame, and where an offset of that lies in `text`. */
  fitted?: { length: number; toOriginal(offset: number): number }
}

/** All that one spec has used. It can fetch only until the spec's tab is given up. */
export interface SpecUsage extends BrowserUsage {
  /** Absolute. Some were only looked for. */
  readFiles: string[]
  hasExec: boolean
  /** The arguments of its tasks, as JSON. */
  taskArguments: string[]
  savedSessions: string[]
  restoredSessions: string[]
  isThirdParty(url: string): boolean
  /** The file that Leyland's own file server answers this address with. */
  fileAt(url: string): string | undefined
  fetch(url: string): Promise<ServedText | undefined>
}
