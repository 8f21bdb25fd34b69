import { realpathSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { TestingType } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import { displayPath, findUp, kindOf, readJsonFile, toPosix } from '../system/files'
import { ignore } from '../system/log'
import { isDictionary, type Dictionary } from '../system/values'

const CONFIG_STEMS = ['leyland.config', 'cypress.config']
const CONFIG_EXTENSIONS = ['js', 'ts', 'mjs', 'cjs', 'mts', 'cts']
const SCRIPT_EXTENSIONS = ['js', 'jsx', 'ts', 'tsx', 'mjs', 'cjs']

const existing = (paths: string[]): string[] => paths.filter((path) => kindOf(path) === 'file')
const withExtensions = (stem: string, extensions: string[]): string[] => extensions.map((end) => `${stem}.${end}`)
const listed = (folder: string, paths: string[]): string => paths.map((path) => displayPath(folder, path)).join(', ')

export function findProjectRoot(folder: string): string {
  if (kindOf(folder) === 'folder') return realpathSync(folder)
  throw new UserError(`The project folder ${folder} does not exist. Check the value of --project.`)
}

export const hasConfigFile = (projectRoot: string): boolean =>
  existing([
    ...CONFIG_STEMS.flatMap((stem) => withExtensions(join(projectRoot, stem), CONFIG_EXTENSIONS)),
    join(projectRoot, 'cypress.json'),
  ]).length > 0

export function findConfigFile(projectRoot: string, requested: string | undefined): string {
  if (requested) {
    const [file] = existing([resolve(projectRoot, requested)])
    if (file) return file
    throw new UserError(
      `The config file ${resolve(projectRoot, requested)} does not exist. --config-file is relative to the project folder.`,
    )
  }
  for (const stem of CONFIG_STEMS) {
    const files = existing(withExtensions(join(projectRoot, stem), CONFIG_EXTENSIONS))
    if (files.length === 1) return files[0]
    if (files.length > 1) {
      throw new UserError(
        `${projectRoot} has several config files: ${listed(projectRoot, files)}. Keep one, or choose with --config-file.`,
      )
    }
  }
  const [oldFile] = existing([join(projectRoot, 'cypress.json')])
  if (oldFile) return oldFile
  throw new UserError(
    `There is no cypress.config.{js,ts,mjs,cjs}, leyland.config.* or cypress.json in ${projectRoot}.\n` +
      'Run from the project folder, pass --project, or set the project up with `leyland init`.',
  )
}

function supportCandidates(projectRoot: string, pattern: string): string[] {
  const path = resolve(projectRoot, pattern)
  if (kindOf(path) === 'file') return [path]
  // The default has this form, and is common enough to be worth not loading a glob library for.
  const alternatives = /^([^*{]*)\.\{([\w,]+)\}$/.exec(path)
  if (alternatives) return existing(withExtensions(alternatives[1], alternatives[2].split(',')))
  const implied = existing([path, join(path, 'index')].flatMap((stem) => withExtensions(stem, SCRIPT_EXTENSIONS)))
  if (implied.length > 0) return implied
  const { globSync } = require('tinyglobby') as typeof import('tinyglobby')
  return globSync(toPosix(pattern), { cwd: projectRoot, absolute: true, dot: true, expandDirectories: false })
}

/** The one file that `supportFile` stands for, or the error to raise if nothing overrides the option. */
export function findSupportFile(projectRoot: string, pattern: string, testingType: TestingType): string | UserError {
  const files = supportCandidates(projectRoot, pattern)
  if (files.length === 1) return resolve(files[0])
  return new UserError(
    files.length === 0
      ? `The support file ${displayPath(projectRoot, pattern)} does not exist. Create it, point \`${testingType}.supportFile\` at yours, or set that option to false.`
      : `There are several support files: ${listed(projectRoot, files)}. Keep one, or name it in \`${testingType}.supportFile\`.`,
  )
}

/** The nearest manifest of that name. An unreadable one is for Node or the package manager to complain of. */
export function nearestManifest(folder: string, name = 'package.json'): Dictionary {
  const file = findUp(folder, name)
  try {
    const manifest = file && readJsonFile(file)
    return isDictionary(manifest) ? manifest : {}
  } catch (error) {
    ignore(`reading ${file}`)(error)
    return {}
  }
}
