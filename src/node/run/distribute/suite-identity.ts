import { readFileSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import type { Settings, SpecFile } from '../../../shared/protocol/settings'
import type { SuiteFacts } from '../../report/part'
import { kindOf, readJsonFile, toPosix } from '../../system/files'
import { ignore } from '../../system/log'
import type { RunRequest } from '../plan/options'
import { shortHash } from '../../system/hash'

export const hashOf = (value: unknown, length = 16): string => shortHash(JSON.stringify(value), length)

/** The project's path in its repository, which is the same on every machine. */
function pathInRepository(projectRoot: string, folder = projectRoot): string | undefined {
  if (kindOf(join(folder, '.git'))) return toPosix(relative(folder, projectRoot))
  return dirname(folder) === folder ? undefined : pathInRepository(projectRoot, dirname(folder))
}

function packageName(projectRoot: string): unknown {
  try {
    return (readJsonFile(join(projectRoot, 'package.json')) as { name?: unknown }).name
  } catch (error) {
    return ignore("reading the project's name")(error)
  }
}

/** Tells this project's parts from another's in one folder. It needs no config, which may fail to load. */
export function partOwner({ projectRoot, configFile, group }: RunRequest): string {
  return hashOf(
    [pathInRepository(projectRoot) ?? basename(projectRoot), packageName(projectRoot), configFile, group],
    8,
  )
}

/** `comparison` names what `--changed` compares. */
export function describeSuite(
  request: RunRequest,
  settings: Settings,
  specs: SpecFile[],
  comparison: string[] = [],
): SuiteFacts {
  const { projectRoot, configFile } = settings
  const { grep, group, shard, passWithNoTests } = request
  // Git may give each machine other line ends.
  const read = (file: string): string => hashOf(readFileSync(file, 'latin1').replaceAll('\r', ''))
  const path = pathInRepository(projectRoot)
  return {
    id: hashOf([
      path ?? '',
      packageName(projectRoot),
      toPosix(relative(projectRoot, configFile)),
      group,
      grep,
      ...comparison,
    ]),
    label: [path || basename(projectRoot), group].filter(Boolean).join(' '),
    checkout: hashOf(projectRoot),
    content: hashOf([configFile, ...specs.map(({ absolute }) => absolute)].map(read)),
    shardCount: shard?.count,
    grep: passWithNoTests ? undefined : grep?.source,
  }
}
