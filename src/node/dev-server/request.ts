import type { DevServerRequest } from '../../shared/protocol/dev-server'
import { isDependency, kindOf } from '../system/files'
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

export function ownFiles(paths: Iterable<string>): string[] {
  return [...paths].filter((path) => !isDependency(path) && kindOf(path) === 'file')
}
