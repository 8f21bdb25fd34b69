import type { IncomingMessage, Server, ServerResponse } from 'node:http'

// The part of Vite's API that Leyland uses. It is the same from version 5 to 8.

export interface ModuleNode {
  url: string
  id: string | null
  file: string | null
  importedModules: Set<ModuleNode>
  staticImportedUrls?: Set<string>
}

/** The server itself in Vite 5, and its `client` environment later. */
export interface Environment {
  transformRequest(url: string): Promise<{ code: string } | null>
  moduleGraph: { getModuleByUrl(url: string): Promise<ModuleNode | undefined>; onFileChange(file: string): void }
  hot?: Channel
}

export interface Channel {
  send(payload: { type?: string }): void
}

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) => void

export interface ViteServer extends Environment {
  config: { root: string; base: string; publicDir: string; cacheDir: string }
  environments?: { client: Environment }
  httpServer: Server
  middlewares: { use(middleware: Middleware): void }
  ws: Channel
  transformIndexHtml(url: string, html: string): Promise<string>
  listen(): Promise<unknown>
  close(): Promise<void>
}

export interface Vite {
  createServer(config: object): Promise<ViteServer>
  mergeConfig(base: object, overrides: object): object
}

export interface ViteError extends Error {
  code?: string
  id?: string
  frame?: string
  loc?: { line: number; column: number }
}
