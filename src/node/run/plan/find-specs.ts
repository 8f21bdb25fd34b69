import { realpathSync } from 'node:fs'
import { basename, dirname, extname, relative, resolve } from 'node:path'
import { minimatch } from 'minimatch'
import { glob } from 'tinyglobby'
import type { Settings, SpecFile } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import { displayPath, isDependency, isInside, kindOf, toPosix } from '../../system/files'
import { toList } from '../../system/values'

type SpecSettings = Pick<
  Settings,
  'projectRoot' | 'specPattern' | 'excludeSpecPattern' | 'additionalIgnorePattern' | 'testingType'
>

export interface SpecSelection {
  cwd: string
  /** The values of --spec; empty for all specs. */
  specs: string[]
}

/** Cypress's order: shallower files first, then by character code, folder by folder. */
function bySpecOrder(a: string, b: string): number {
  const [left, right] = [a.split('/'), b.split('/')]
  const differsAt = left.findIndex((name, index) => name !== right[index])
  return left.length - right.length || (left[differsAt] < right[differsAt] ? -1 : 1)
}

async function expand(pattern: string, folder: string, ignore: string[]): Promise<string[]> {
  // A real path wins over a glob, as names may hold brackets.
  const path = resolve(folder, pattern)
  const kind = kindOf(path)
  if (kind === 'file') return [path]
  // A spec's screenshots lie in a folder of its name, which a pattern must not take for more specs.
  const options = { absolute: true, dot: true, expandDirectories: false, ignore: ['**/node_modules/**', ...ignore] }
  const files = await (kind
    ? glob('**', { ...options, cwd: path })
    : glob(toPosix(pattern), { ...options, cwd: folder }))
  return files.sort(bySpecOrder).map((file) => resolve(file))
}

/** The files of each pattern in turn. A pattern that starts with `!` takes files away. */
async function expandEach(patterns: string[], folder: string): Promise<Map<string, string[]>> {
  const isNegated = (pattern: string): boolean => /^!(?!\()/.test(pattern)
  const ignore = patterns.filter(isNegated).map((pattern) => pattern.slice(1))
  const wanted = patterns.filter((pattern) => !isNegated(pattern))
  const expanded = (wanted.length > 0 ? wanted : ['**']).map(
    async (pattern) => [pattern, await expand(pattern, folder, ignore)] as const,
  )
  return new Map(patterns.length > 0 ? await Promise.all(expanded) : [])
}

async function configuredFiles(settings: SpecSettings): Promise<string[]> {
  const { projectRoot, specPattern, excludeSpecPattern, additionalIgnorePattern } = settings
  const isExcluded = (file: string): boolean => {
    const path = toPosix(relative(projectRoot, file))
    const matches = (pattern: string): boolean =>
      [pattern, `${pattern.replace(/\/$/, '')}/**`].some((form) =>
        [path, toPosix(file)].some((name) =>
          minimatch(name, form.replace(/^\.\//, ''), { dot: true, matchBase: true }),
        ),
      )
    return isDependency(path) || [...toList(excludeSpecPattern), ...toList(additionalIgnorePattern)].some(matches)
  }
  const files = [...(await expandEach(toList(specPattern), projectRoot)).values()].flat()
  return [...new Set(files)].filter((file) => !isExcluded(file))
}

function commonFolder(files: string[]): string {
  let folder = dirname(files[0])
  while (!files.every((file) => isInside(folder, file)) && folder !== dirname(folder)) folder = dirname(folder)
  return folder
}

function describeSpec(absolute: string, { projectRoot, testingType }: SpecSettings, commonRoot: string): SpecFile {
  const baseName = basename(absolute)
  const fileExtension = extname(absolute)
  const specFileExtension = /[.-](spec|test|cy)\.[^.]+$/.exec(baseName)?.[0] ?? fileExtension
  return {
    name: baseName,
    relative: toPosix(relative(projectRoot, absolute)),
    absolute,
    baseName,
    fileName: basename(baseName, specFileExtension),
    fileExtension,
    specFileExtension,
    relativeToCommonRoot: toPosix(relative(commonRoot, absolute)),
    specType: testingType === 'component' ? 'component' : 'integration',
  }
}

/** `unmatched` holds the values of --spec that chose nothing, and `all` the files that there were to choose from. */
export async function findSpecs(
  settings: SpecSettings,
  { cwd, specs }: SpecSelection,
): Promise<{ specs: SpecFile[]; unmatched: string[]; all: string[] }> {
  const { projectRoot } = settings
  const all = await configuredFiles(settings)
  let files = all
  const unmatched: string[] = []
  if (specs.length > 0) {
    const configured = new Map(files.map((file) => [realpathSync(file), file]))
    const keepConfigured = (found: string[] = []): string[] =>
      found.flatMap((file) => configured.get(realpathSync(file)) ?? [])
    const fromCwd = await expandEach(specs, cwd)
    const fromRoot = cwd === projectRoot ? fromCwd : await expandEach(specs, projectRoot)
    const chosen = [...fromCwd.keys()].flatMap((pattern) => {
      const found = [fromCwd, fromRoot].map((each) => keepConfigured(each.get(pattern))).find((list) => list.length > 0)
      if (!found) unmatched.push(pattern)
      return found ?? []
    })
    files = [...new Set(chosen)]
  }
  const commonRoot = files.length > 0 ? commonFolder(files) : projectRoot
  return { specs: files.map((file) => describeSpec(file, settings, commonRoot)), unmatched, all }
}

export function noSpecsError(
  { projectRoot, specPattern, testingType }: SpecSettings,
  { cwd, specs }: SpecSelection,
): UserError {
  const patterns = toList(specPattern).join(', ')
  const outside = specs.map((spec) => resolve(cwd, spec)).find((file) => kindOf(file) === 'file')
  let cause = `Nothing in ${projectRoot} matches ${patterns}. Add a spec, or change \`${testingType}.specPattern\`.`
  if (outside) {
    cause = `${displayPath(cwd, outside)} exists, but \`specPattern\` (${patterns}) or \`excludeSpecPattern\` leaves it out. Change that option to take it in.`
  } else if (specs.length > 0) {
    cause = `Nothing matches both --spec ${specs.join(',')} and \`specPattern\` (${patterns}). --spec is relative to ${cwd}.`
  }
  return new UserError(`Can't run, as no spec files were found.\n${cause}`)
}
