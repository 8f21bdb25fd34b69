import { relative, resolve } from 'node:path'
import type { TestError } from '../../shared/protocol/results'
import type { Settings } from '../../shared/protocol/settings'
import { kindOf, toPosix } from '../system/files'
import { ignore } from '../system/log'
import { parseStack } from '../system/stack'
import { inBackground } from '../system/values'
import type { Bundle, Script, SpecBuilder } from './bundle'
import { DefaultPreprocessor } from './default-preprocessor'
import { locateError } from './locate-error'
import { buildWithPlugin, type Preprocess } from './plugin-preprocessor'

export { BuildError, type Script, type SpecBuilder } from './bundle'
export { ComponentBuilder } from './component-builder'
export { locateError } from './locate-error'

/** Builds the scripts that each spec needs, ahead of time where that is safe. */
export class Bundler implements SpecBuilder {
  private readonly bundles = new Map<string, Promise<Bundle>>()
  private readonly builtIn: DefaultPreprocessor

  constructor(
    private readonly settings: Pick<Settings, 'projectRoot' | 'supportFile' | 'version'>,
    private readonly preprocess?: Preprocess,
  ) {
    this.builtIn = new DefaultPreprocessor(settings.projectRoot, settings.version)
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

  async inputsOf(_specFile: string, scripts: Script[]): Promise<string[]> {
    return scripts.flatMap(({ bundle }) => bundle.inputs ?? [])
  }

  /** Leyland's own bundles know when they are stale. */
  async refresh(): Promise<void> {
    if (this.preprocess) this.bundles.clear()
  }

  async locate(error: TestError, scripts: Script[]): Promise<TestError> {
    return locateError(error, scripts, this.settings.projectRoot)
  }

  dependency(request: string, stack: string, scripts: Script[]): Promise<string> {
    const { projectRoot } = this.settings
    const frames = parseStack(locateError({ name: '', message: '', stack }, scripts, projectRoot).stack)
    const caller = frames.map(({ file }) => resolve(projectRoot, file)).find((file) => kindOf(file) === 'file')
    return this.builtIn.buildDependency(request, caller ?? scripts[scripts.length - 1].file)
  }

  private build(file: string): Promise<Bundle> {
    return this.preprocess
      ? buildWithPlugin(file, this.settings.projectRoot, this.preprocess)
      : this.builtIn.build(file)
  }

  private filesFor(specFile: string): string[] {
    return this.settings.supportFile ? [this.settings.supportFile, specFile] : [specFile]
  }

  private async current(file: string): Promise<Bundle> {
    const prepared = await this.bundles.get(file)?.catch(ignore('reusing an earlier build, which is now tried again'))
    if (prepared && !prepared.isStale()) return prepared
    const rebuilt = this.build(file)
    this.bundles.set(file, rebuilt)
    return rebuilt
  }
}
