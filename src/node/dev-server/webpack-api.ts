import type { Dictionary } from '../system/values'

// The part of webpack 5's API that Leyland uses.

export interface Module {
  resource?: string
}

export interface WebpackError extends Error {
  module?: Module
  file?: string
}

export interface Compilation {
  errors: WebpackError[]
  fileDependencies: Iterable<string>
  entrypoints: Map<string, { getFiles(): string[] }>
  namedChunkGroups: Map<string, { chunks: object[] }>
  chunkGraph: { getChunkModules(chunk: object): Module[] }
}

interface Hook<Argument> {
  tap(name: string, listener: (argument: Argument) => void): void
}

export interface Compiler {
  hooks: { normalModuleFactory: Hook<{ hooks: { beforeResolve: Hook<{ request: string }> } }> }
  webpack: { SourceMapDevToolPlugin: new (options: object) => { apply(compiler: Compiler): void } }
  modifiedFiles?: Set<string>
  purgeInputFileSystem(): void
  run(done: (error: Error | null, stats?: { compilation: Compilation }) => void): void
  close(done: () => void): void
}

export interface WebpackConfig extends Dictionary {
  plugins?: unknown[]
  output?: Dictionary
  optimization?: Dictionary
  devServer?: Dictionary
  resolve?: Dictionary
  module?: { rules?: unknown[] }
}

/** How a project is built: by a framework's tools, or by plain webpack. */
export interface Preset {
  webpack(config: WebpackConfig): Compiler
  config: WebpackConfig
  /** Modules that run before the support file, such as polyfills. */
  entries: string[]
  /** Entry points that the preset's plugins add, and that the page must load. */
  globalEntries?: string[]
  /** Folders, with the path at which each is served. */
  folders: { folder: string; route: string }[]
  /** Paths at which the app finds what was built, besides `devServerPublicPathRoute`. */
  outputRoutes: string[]
  /** Tags that the page needs and lacks. */
  extraTags?(html: string): string
  /** Where to send a request that only the framework's own server could answer. */
  redirect?(url: URL): string | undefined
}
