import { spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { createTwoFilesPatch } from 'diff'
import { followedVersion } from '../../config/compat/followed-version'
import { isOldConfig, pluginsFileOf, readOldConfig, replacementsFor } from '../../config/compat/old-config'
import { findConfigFile, findProjectRoot } from '../../config/project-files'
import { flattenFor } from '../../config/resolve'
import { UserError } from '../../../shared/protocol/user-error'
import { toPosix, writeAtomically } from '../../system/files'
import { detectPackageManager, type PackageManager } from '../package-manager'
import type { Change } from './change'
import { moderniseConfig } from './config'
import { replaceDependency } from './dependency'
import { findIssues, type Finding } from './findings'

export interface MigrateOptions {
  project?: string
  write?: boolean
  install: boolean
  from?: string
}

function diffOf(projectRoot: string, { file, before, after }: Change): string {
  const nameIf = (text: string | undefined): string =>
    text === undefined ? '/dev/null' : toPosix(relative(projectRoot, file))
  return createTwoFilesPatch(nameIf(before), nameIf(after), before ?? '', after ?? '').replace(
    /^(Index: .*\n)?=+\n/,
    '',
  )
}

function printFindings(findings: Finding[], version: string): void {
  const headings: Record<Finding['kind'], string> = {
    unsupported: 'Leyland does not support these:',
    differs: 'Leyland runs these otherwise than Cypress. `leyland compare` shows whether a verdict changes:',
    changed: `These changed after Cypress ${version}. Leyland runs them as that version did:`,
  }
  for (const [kind, heading] of Object.entries(headings)) {
    const lines = findings
      .filter((finding) => finding.kind === kind)
      .map(
        ({ file, line, since, text }) => `  ${file}:${line}  ${kind === 'changed' ? `Cypress ${since}: ` : ''}${text}`,
      )
    if (lines.length > 0) console.log(`${heading}\n${lines.join('\n')}\n`)
  }
}

/** The files that only a cypress.json tells of. */
function oldFiles(projectRoot: string, configFile: string): string[] {
  const options = flattenFor('e2e', readOldConfig(configFile))
  const { specPattern, supportFile } = replacementsFor(projectRoot, options)
  return [specPattern, supportFile, pluginsFileOf(projectRoot, options, configFile)]
    .flat()
    .filter((one) => typeof one === 'string')
}

function install({ name, root }: PackageManager): void {
  // Under CI, pnpm and Yarn would refuse to change their lock file.
  const args = name === 'pnpm' ? ['install', '--no-frozen-lockfile'] : ['install']
  const env = { ...process.env, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' }
  console.log(`Running ${name} install`)
  const { status } = spawnSync(name, args, { cwd: root, env, stdio: 'inherit', shell: process.platform === 'win32' })
  if (status !== 0)
    throw new UserError(
      `The files are written, but \`${name} install\` failed in ${root}. Mend the cause, and run it again.`,
    )
}

/** `leyland migrate`. */
export function migrate(options: MigrateOptions): void {
  const projectRoot = findProjectRoot(resolve(options.project ?? ''))
  const configFile = findConfigFile(projectRoot, undefined)
  const followed = followedVersion(projectRoot, configFile)
  const manager = detectPackageManager(projectRoot)
  const isOld = isOldConfig(configFile)
  const manifests = replaceDependency(projectRoot, { manager, followed, from: options.from })
  const changes: Change[] = [...manifests, ...(isOld ? moderniseConfig(projectRoot, configFile) : [])]
  for (const change of changes) console.log(diffOf(projectRoot, change))
  printFindings(
    findIssues(projectRoot, isOld ? oldFiles(projectRoot, configFile) : [], followed.version),
    followed.version,
  )
  if (changes.length === 0) return console.log('There is nothing to change.')
  if (!options.write) return console.log('Nothing was written. Run `leyland migrate --write` to apply this.')
  // In this order, so that cypress.json goes only once its replacement is there.
  for (const { file, after } of changes) {
    if (after === undefined) rmSync(file)
    else writeAtomically(file, after)
  }
  if (manifests.length > 0 && options.install && manager.hasLockFile) install(manager)
  else if (manifests.length > 0) console.log(`Written. Now run \`${manager.name} install\`.`)
}
