import type { LocatedError } from '../system/code-frame'

/** One support file or spec, built for the browser. */
export interface Bundle {
  code: string
  /** Decoding is costly, so it waits until a failure needs it. */
  readSourceMap(): string | undefined
  /** The folder that the map's relative sources start from. */
  sourceFolder: string
  /** True when a file that went into it has changed since. */
  isStale(): boolean
}

/** A file could not be built. It fails the spec, not the run. */
export class BuildError extends Error {
  constructor(readonly details: LocatedError) {
    super(details.message)
  }
}

export function buildError(file: string, cause: string, codeFrame?: LocatedError['codeFrame']): BuildError {
  const message = `${file} could not be compiled.\n\n${cause}`
  return new BuildError({ name: 'CompileError', message, stack: `CompileError: ${message}`, codeFrame })
}
