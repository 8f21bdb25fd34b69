import type { Settings, SpecFile } from './settings'

/** Where a component spec's frame says that it is. Published dev servers read the spec from its query. */
export const COMPONENT_PAGE = '/__cypress/iframes/index.html'
/** The header that tells a dev server which spec a page is for. */
export const SPEC_HEADER = '__cypress_spec_path'

export interface DevServerRequest {
  settings: Settings
  specs: SpecFile[]
}

/** What serves component specs. It lives in the process of the config file, which may hold its functions. */
export interface DevServer {
  port: number
  /** The bundler's message, when this spec or the support file can't be built. */
  faultOf(specFile: string): Promise<string | undefined>
  /** The project's files that went into a spec. */
  inputsOf(specFile: string): string[]
  /** Builds again after these files have been saved. */
  refresh(files: string[]): Promise<void>
  close(): Promise<void>
}

/** `option` and `customConfig` are `devServer` and `devServerConfig`, as the config file has them. */
export type StartDevServer = (
  request: DevServerRequest & { option: unknown; customConfig: unknown; warn(message: string): void; rerun(): void },
) => Promise<DevServer>
