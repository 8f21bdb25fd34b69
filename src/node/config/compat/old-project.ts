import { resolve } from 'node:path'
import type { Settings } from '../../../shared/protocol/settings'
import { mergeAll } from '../../system/values'
import type { Layer } from '../resolve'
import { asksForIsolation, OLD_DEFAULTS, replacementsFor } from './old-config'

const FIRST_WITH_ISOLATION = 12

export const isOldVersion = (version: string): boolean => parseInt(version) < FIRST_WITH_ISOLATION

/**
 * Adds the options that a cypress.json project's old ones stand for. It comes after every source, since flags and
 * plugins use the old names too.
 */
export function withReplacements(layers: Layer[], projectRoot: string): Layer[] {
  const options = mergeAll([OLD_DEFAULTS, ...layers.map(({ values }) => values)])
  const values = {
    ...replacementsFor(projectRoot, options),
    ...(options.specPattern !== undefined && { specPattern: options.specPattern }),
    // Old plugins read these.
    integrationFolder: resolve(projectRoot, String(options.integrationFolder)),
    testFiles: options.testFiles,
  }
  return [...layers, { from: 'config', values }]
}

/** Before version 12 the page outlived its test, and the driver's `compat/old` clears what was cleared then. */
export function oldIsolation(settings: Settings): Partial<Settings> {
  const isChosen = settings.resolved.testIsolation.from !== 'default'
  const applies = isOldVersion(settings.version) && settings.testingType === 'e2e'
  return applies && !isChosen && !asksForIsolation({ ...settings })
    ? { testIsolation: false, hasOldIsolation: true }
    : {}
}
