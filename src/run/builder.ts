import { Bundler, ComponentBuilder, type SpecBuilder } from '../bundle/index'
import type { Project } from '../config/project'
import type { Settings, SpecFile } from '../protocol/settings'

/** For component specs this starts the dev server, and points `baseUrl` at it. */
export async function createBuilder(
  { plugins, events }: Project,
  settings: Settings,
  specs: SpecFile[],
): Promise<SpecBuilder> {
  if (settings.testingType === 'component' && specs.length > 0) {
    settings.baseUrl = `http://localhost:${await plugins.call('startDevServer', { settings, specs })}`
    return new ComponentBuilder(settings, (specFile) => plugins.call('buildFault', specFile))
  }
  const hasPreprocessor = events.includes('file:preprocessor')
  const bundler = new Bundler(
    settings,
    hasPreprocessor ? (...paths) => plugins.call('preprocess', ...paths) : undefined,
  )
  if (specs.length > 0) bundler.prepare(specs[0].absolute)
  return bundler
}
