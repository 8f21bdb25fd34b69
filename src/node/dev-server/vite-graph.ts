import { stripVTControlCharacters } from 'node:util'
import { displayPath, toPosix } from '../system/files'
import { ignore } from '../system/log'
import type { Environment, ModuleNode, ViteError, ViteServer } from './vite-api'

const MOST_ROUNDS = 10
const STYLESHEET = /\.(css|less|s[ac]ss|styl(us)?|pcss|postcss)($|\?)/

/**
 * Transforms all that the specs can import, lazily too, before the browser asks for any of it. Vite's optimiser
 * thereby meets every dependency at the start, and has no cause to rebuild them during a test.
 */
export class ViteGraph {
  /** Every file that has gone into a module. */
  readonly files = new Set<string>()
  private readonly environment: Environment
  private readonly errors = new Map<string, ViteError>()
  private readonly staticImports = new Map<string, string[]>()
  private isOutdated = false

  constructor(private readonly server: ViteServer) {
    this.environment = server.environments?.client ?? server
    // No message reaches the page, so nothing can reload it or draw over it.
    for (const channel of [server.ws, server.hot, this.environment.hot]) {
      if (channel) channel.send = (payload) => void (this.isOutdated ||= payload.type === 'full-reload')
    }
  }

  async load(urls: string[]): Promise<void> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.isOutdated = false
      this.errors.clear()
      const [seen, optimised] = [new Set<string>(), new Set<string>()]
      await Promise.all(urls.map((url) => this.visit(url, seen, optimised)))
      // These wait for the optimiser, which waits until no other module is being transformed.
      await Promise.all([...optimised].map((url) => this.transform(url)))
      await new Promise((resolve) => setImmediate(resolve))
      if (!this.isOutdated) return
    }
  }

  forget(file: string): void {
    this.environment.moduleGraph.onFileChange(toPosix(file))
  }

  private async transform(url: string): Promise<boolean> {
    try {
      await this.environment.transformRequest(url)
      return true
    } catch (thrown) {
      const error = thrown as ViteError
      if (error.code === 'ERR_OUTDATED_OPTIMIZED_DEP') this.isOutdated = true
      this.errors.set(url, error)
      return false
    }
  }

  private async visit(url: string, seen: Set<string>, optimised: Set<string>): Promise<void> {
    if (seen.has(url)) return
    seen.add(url)
    const isBuilt = await this.transform(url)
    const module = await this.environment.moduleGraph
      .getModuleByUrl(url)
      .catch(ignore("looking a module up in Vite's graph"))
    for (const { file } of module ? [module, ...module.importedModules] : []) if (file) this.files.add(file)
    // What a stylesheet imports is already inside it.
    if (!isBuilt || STYLESHEET.test(url)) return
    const imported = [...(module?.importedModules ?? [])].filter(({ id }) => id !== null)
    const isStatic = (one: ModuleNode): boolean => module?.staticImportedUrls?.has(one.url) ?? false
    this.staticImports.set(
      url,
      imported.filter(isStatic).map((one) => one.url),
    )
    const isOptimised = ({ id }: ModuleNode): boolean => id!.startsWith(toPosix(this.server.config.cacheDir))
    await Promise.all(
      imported.map((one) => (isOptimised(one) ? optimised.add(one.url) : this.visit(one.url, seen, optimised))),
    )
  }

  /** The first error among these modules and those that they can't load without. */
  faultOf(urls: string[]): string | undefined {
    const needed = new Set(urls)
    for (const url of needed) {
      const error = this.errors.get(url)
      if (error) return this.describe(url, error)
      for (const imported of this.staticImports.get(url) ?? []) needed.add(imported)
    }
    return undefined
  }

  private describe(url: string, { message, id = url, loc, frame }: ViteError): string {
    const place = displayPath(this.server.config.root, id.split('?')[0]) + (loc ? `:${loc.line}:${loc.column}` : '')
    return stripVTControlCharacters([`${place}: ${message}`, frame].filter(Boolean).join('\n\n'))
  }
}
