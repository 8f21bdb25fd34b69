import type { DevServerRequest } from '../protocol/dev-server'
import type { Dictionary } from '../system/values'

export interface DevServerOption {
  bundler: 'vite' | 'webpack'
  framework?: string
  viteConfig?: unknown
  webpackConfig?: unknown
  options?: { projectConfig?: { root?: string; sourceRoot?: string; buildOptions?: Dictionary } }
}

export interface BundlerRequest extends DevServerRequest {
  option: DevServerOption
  warn(message: string): void
}

/** The files that a spec's page loads, in order. */
export function filesFor({ settings }: DevServerRequest, specFile: string): string[] {
  return settings.supportFile ? [settings.supportFile, specFile] : [specFile]
}
