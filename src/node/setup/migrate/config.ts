import { join, posix } from 'node:path'
import {
  asksForIsolation,
  pluginsFileOf,
  readOldConfig,
  replacementsFor,
  withoutOldOptions,
} from '../../config/compat/old-config'
import { nearestManifest } from '../../config/project-files'
import { flattenFor } from '../../config/resolve'
import { isDictionary, type Dictionary } from '../../system/values'
import { Code, toSource } from '../source-text'
import { readForEditing, type Change } from './change'

const OF_E2E = ['baseUrl', 'slowTestThreshold', 'supportFile']

/** The plugins file stays where it is, so that its code, comments and relative paths need no change. */
function importPlugins(projectRoot: string, file: string, isModule: boolean): string {
  const path = toSource(posix.isAbsolute(file) || file.startsWith('.') ? file : `./${file}`)
  if (isModule) return `import plugins from ${path}`
  const hasDefault = /^\s*export\s+default\b|\bexports\.default\b/m.test(readForEditing(join(projectRoot, file)))
  return `const plugins = require(${path})${hasDefault ? '.default' : ''}`
}

/** Turns cypress.json into cypress.config.js. */
export function moderniseConfig(projectRoot: string, configFile: string): Change[] {
  const stored = readOldConfig(configFile)
  const options = flattenFor('e2e', stored)
  const ownNames = [...OF_E2E, ...Object.keys(isDictionary(stored.e2e) ? stored.e2e : {})]
  const part = (isOwn: boolean): Dictionary =>
    Object.fromEntries(Object.entries(withoutOldOptions(options)).filter(([name]) => ownNames.includes(name) === isOwn))
  const isModule = nearestManifest(projectRoot).type === 'module'
  const pluginsFile = pluginsFileOf(projectRoot, options, configFile)
  const plugins = pluginsFile === undefined ? undefined : importPlugins(projectRoot, pluginsFile, isModule)
  const config = {
    ...part(false),
    e2e: {
      ...part(true),
      ...replacementsFor(projectRoot, options),
      testIsolation: asksForIsolation(options) || undefined,
      setupNodeEvents: plugins && new Code('plugins'),
    },
    component: isDictionary(stored.component) ? withoutOldOptions(stored.component) : undefined,
  }
  const lines = [
    isModule ? "import { defineConfig } from 'cypress'" : "const { defineConfig } = require('cypress')",
    ...(plugins ? [plugins] : []),
    '',
    `${isModule ? 'export default' : 'module.exports ='} defineConfig(${toSource(config)})`,
    '',
  ]
  return [
    { file: join(projectRoot, 'cypress.config.js'), after: lines.join('\n') },
    { file: configFile, before: readForEditing(configFile) },
  ]
}
