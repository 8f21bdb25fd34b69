import { relative } from 'node:path'
import type { Settings } from '../protocol/settings'
import { toPosix } from '../system/files'
import { inBackground } from '../system/values'
import type { Bundle } from './bundle'
import { DefaultPreprocessor } from './default-preprocessor'
import type { Script } from './locate-error'
import { buildWithPlugin, type Preprocess } from './plugin-preprocessor'

export { BuildError } from './bundle'
export { locateError, type Script } from './locate-error'

/** Builds the scripts that each spec needs, ahead of time where that is safe. */
export class Bundler {
  private readonly bundles = new Map<string, Promise<Bundle>>()
  private readonly build: (file: string) => Promise<Bundle>

  constructor(
    private readonly settings: Pick<Settings, 'projectRoot' | 'supportFile' | 'version'>,
    private readonly preprocess?: Preprocess,
  ) {
    const { projectRoot, version } = settings
    const builtIn = new DefaultPreprocessor(projectRoot, version)
    this.build = (file) => (preprocess ? buildWithPlugin(file, projectRoot, preprocess) : builtIn.build(file))
  }

  /** A plugin's inputs are unknown, and an earlier spec or handler may yet write them, so its builds wait. */
  prepare(specFile: string): void {
    if (this.preprocess) return
    for (const file of this.filesFor(specFile)) {
      if (!this.bundles.has(file)) this.bundles.set(file, inBackground(this.build(file)))
    }
  }

  /** The support file, then the spec. Rejects with a BuildError. */
  async scriptsFor(specFile: string): Promise<Script[]> {
    const builds = this.filesFor(specFile).map((file) => ({ file, built: inBackground(this.current(file)) }))
    const scripts: Script[] = []
    for (const { file, built } of builds) {
      const path = encodeURIComponent(toPosix(relative(this.settings.projectRoot, file))).replaceAll('%2F', '/')
      scripts.push({ file, url: `/__cypress/tests?p=${path}`, bundle: await built })
    }
    this.bundles.delete(specFile)
    return scripts
  }

  private filesFor(specFile: string): string[] {
    return this.settings.supportFile ? [this.settings.supportFile, specFile] : [specFile]
  }

  private async current(file: string): Promise<Bundle> {
    const prepared = await this.bundles.get(file)?.catch(() => undefined)
    if (prepared && !prepared.isStale()) return prepared
    const rebuilt = this.build(file)
    this.bundles.set(file, rebuilt)
    return rebuilt
  }
}
