import { dirname, join } from 'node:path'
import type { DevServer } from '../../shared/protocol/dev-server'
import type { Remote } from '../../shared/protocol/link'
import type { TestError } from '../../shared/protocol/results'
import type { Settings } from '../../shared/protocol/settings'
import { displayPath } from '../system/files'
import { ignore } from '../system/log'
import { parseStack } from '../system/stack'
import { buildError, type Script, type SpecBuilder } from './bundle'
import { locateError } from './locate-error'
import { decodeInlineMap, splitOffMapUrl } from './source-map-url'

const LONGEST_FETCH = 10_000

async function fetchText(url: URL): Promise<string> {
  return (await fetch(url, { signal: AbortSignal.timeout(LONGEST_FETCH) })).text()
}

/** Component specs come from the dev server, which also has their source maps. */
export class ComponentBuilder implements SpecBuilder {
  private readonly served = new Map<string, Promise<Script | undefined>>()

  constructor(
    private readonly settings: Settings,
    private readonly server: Remote<Pick<DevServer, 'faultOf' | 'inputsOf' | 'refresh'>>,
  ) {}

  prepare(): void {}

  async scriptsFor(specFile: string): Promise<Script[]> {
    const fault = await this.server.faultOf(specFile)
    if (fault) throw buildError(displayPath(this.settings.projectRoot, specFile), fault)
    return []
  }

  inputsOf(specFile: string): Promise<string[]> {
    return this.server.inputsOf(specFile)
  }

  refresh(files: string[]): Promise<void> {
    this.served.clear()
    return this.server.refresh(files)
  }

  async dependency(): Promise<string> {
    throw new Error('`Cypress.require()` is not available in component tests.')
  }

  async locate(error: TestError): Promise<TestError> {
    const { baseUrl, projectRoot } = this.settings
    const urls = new Set(parseStack(error.stack).map(({ file }) => file))
    const isServed = (url: string): boolean => url.startsWith(`${baseUrl}/`) && !url.includes('/__leyland/')
    const scripts = await Promise.all([...urls].filter(isServed).map((url) => this.scriptAt(url)))
    return locateError(
      error,
      scripts.filter((script) => script !== undefined),
      projectRoot,
    )
  }

  private scriptAt(url: string): Promise<Script | undefined> {
    // A frame that can't be mapped is shown as the browser gave it.
    if (!this.served.has(url))
      this.served.set(url, this.fetchScript(new URL(url)).catch(ignore('fetching a script to map a stack frame')))
    return this.served.get(url)!
  }

  private async fetchScript(url: URL): Promise<Script> {
    const { projectRoot, devServerPublicPathRoute: route } = this.settings
    const path = decodeURIComponent(url.pathname.startsWith(route) ? url.pathname.slice(route.length) : url.pathname)
    const file = path.startsWith('/@fs/') ? path.replace(/^\/@fs(\/(?=\w:))?/, '') : join(projectRoot, path)
    const { code, mapUrl } = splitOffMapUrl(await fetchText(url))
    const map = mapUrl && (decodeInlineMap(mapUrl) ?? (await fetchText(new URL(mapUrl, url))))
    return {
      url: url.href,
      file,
      bundle: { code, readSourceMap: () => map, sourceFolder: dirname(file), isStale: () => false },
    }
  }
}
