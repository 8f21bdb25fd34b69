import type { TestError } from '../../shared/protocol/results'
import type { LocatedError } from '../system/code-frame'

/** One support file or spec, built for the browser. */
export interface Bundle {
  code: string
  /** Decoding is costly, so it waits until a failure needs it. */
  readSourceMap(): string | undefined
  /** The folder that the map's relative sources start from. */
  sourceFolder: string
  /** The project's files that went into it, as far as is known. */
  inputs?: string[]
  /** True when a file that went into it has changed since. */
  isStale(): boolean
}

export interface Script {
  /** The path and query at which the browser loads it. */
  url: string
  file: string
  bundle: Bundle
}

/** Makes a testing type's specs ready for the browser, and finds the way back from their errors. */
export interface SpecBuilder {
  /** May start on a spec that is soon to run. */
  prepare(specFile: string): void
  /** What the runner page is to load. Rejects with a BuildError. */
  scriptsFor(specFile: string): Promise<Script[]>
  /** For `Cypress.require()`: the module as a script, resolved from the file in which `stack` starts. */
  dependency(request: string, stack: string, scripts: Script[]): Promise<string>
  /** The files whose saving should run the spec again. */
  inputsOf(specFile: string, scripts: Script[]): Promise<string[]>
  /** Takes note that these files have been saved. */
  refresh(files: string[]): Promise<void>
  locate(error: TestError, scripts: Script[]): Promise<LocatedError>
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
