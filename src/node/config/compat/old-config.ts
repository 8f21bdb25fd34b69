// cypress.json, the config of Cypress 9 and earlier, in terms of today's options.
import { basename, join, posix, resolve } from 'node:path'
import { UserError } from '../../../shared/protocol/user-error'
import { displayPath, kindOf, readJsonFile, toPosix } from '../../system/files'
import { isDictionary, toList, withoutUndefined, type Dictionary } from '../../system/values'
import { REMOVED_OPTIONS } from '../options'

export const isOldConfig = (configFile: string): boolean => configFile.endsWith('.json')

/** Under these, Cypress 9.6 to 11 already cleared the page between tests. */
const ISOLATING_OPTIONS = ['experimentalSessionAndOrigin', 'experimentalSessionSupport']

export const asksForIsolation = (options: Dictionary): boolean => ISOLATING_OPTIONS.some((name) => options[name])

export function readOldConfig(configFile: string): Dictionary {
  const stored = readJsonFile(configFile)
  if (!isDictionary(stored)) throw new UserError(`${configFile} must hold an object, such as {}.`)
  const { $schema, ...options } = stored
  return options
}

/** The file that an option names, or the usual one if the project has it. Relative to the project. */
function oldScript(projectRoot: string, given: unknown, folder: string): string | undefined {
  if (given === false) return undefined
  const stem = resolve(projectRoot, typeof given === 'string' ? given : folder)
  const endings = ['.js', '.ts', '.jsx', '.tsx', '.cjs', '.mjs']
  const candidates = [stem, ...[stem, join(stem, 'index')].flatMap((start) => endings.map((end) => start + end))]
  const found = candidates.find((file) => kindOf(file) === 'file')
  return found ? displayPath(projectRoot, found) : (given as string | undefined)
}

export function pluginsFileOf(projectRoot: string, options: Dictionary, configFile: string): string | undefined {
  const file = oldScript(projectRoot, options.pluginsFile, 'cypress/plugins')
  if (file === undefined || kindOf(resolve(projectRoot, String(file))) === 'file') return file
  throw new UserError(
    `The plugins file ${file} does not exist. Correct \`pluginsFile\` in ${basename(configFile)}, or set it to false.`,
  )
}

export const OLD_DEFAULTS = { integrationFolder: 'cypress/integration', testFiles: '**/*.*' }

/** The options that replace the old ones among `options`. */
export function replacementsFor(projectRoot: string, options: Dictionary): Dictionary {
  const { integrationFolder, testFiles, ignoreTestFiles, blacklistHosts, supportFile }: Dictionary = {
    ...OLD_DEFAULTS,
    ...options,
  }
  const folder = toPosix(displayPath(projectRoot, resolve(projectRoot, String(integrationFolder))))
  const patterns = toList(testFiles).map((glob) => posix.join(folder, String(glob)))
  // They were matched from the folder of specs too, unless they name only a file.
  const excluded = toList(ignoreTestFiles)
    .map(String)
    .map((glob) => (glob.includes('/') && !/^(\*\*|\/|!)/.test(glob) ? posix.join('**', glob) : glob))
  return withoutUndefined({
    specPattern: patterns.length === 1 ? patterns[0] : patterns,
    excludeSpecPattern: ignoreTestFiles === undefined ? undefined : excluded,
    supportFile: oldScript(projectRoot, supportFile, 'cypress/support') ?? false,
    blockHosts: blacklistHosts,
  })
}

export const withoutOldOptions = (options: Dictionary): Dictionary =>
  Object.fromEntries(Object.entries(options).filter(([name]) => !Object.hasOwn(REMOVED_OPTIONS, name)))
