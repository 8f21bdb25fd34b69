import { Bundler, ComponentBuilder, type SpecBuilder } from '../../bundle/index'
import type { Project } from '../../config/project'
import type { Settings, SpecFile } from '../../../shared/protocol/settings'

/** For component specs this starts the dev server, and points `baseUrl` at it. */
export async function createBuilder(project: Project, settings: Settings, specs: SpecFile[]): Promise<SpecBuilder> {
  if (settings.testingType === 'component' && specs.length > 0) {
    settings.baseUrl = `http://localhost:${await project.startDevServer({ settings, specs })}`
    return new ComponentBuilder(settings, {
      faultOf: (specFile) => project.plugins.call('buildFault', specFile),
      inputsOf: (specFile) => project.plugins.call('buildInputs', specFile),
      refresh: (files) => project.plugins.call('rebuild', files),
    })
  }
  const hasPreprocessor = project.events.includes('file:preprocessor')
  const bundler = new Bundler(
    settings,
    hasPreprocessor ? (...paths) => project.plugins.call('preprocess', ...paths) : undefined,
  )
  if (specs.length > 0) bundler.prepare(specs[0].absolute)
  return bundler
}
