import { createHash } from 'node:crypto'
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deleteQuietly, kindOf } from '../system/files'
import { writeFailure } from '../system/write-failure'
import { builtFile } from '../system/own-package'
import { locateModule } from './project-modules'

export const ADAPTER_REQUEST =
  /^(?:cypress|leyland)\/(react|next|vue|svelte|angular|angular-zoneless|mount-utils)(?:18)?$/

export function cacheFolderOf(projectRoot: string): string {
  const folder = join(projectRoot, 'node_modules/.cache/leyland')
  mkdirSync(folder, { recursive: true })
  return folder
}

/**
 * Copies the adapters into the project, and gives their folder. From there they import the project's own copy of
 * its framework, wherever and however Leyland is installed.
 */
export function placeAdapters(projectRoot: string): string {
  const built = builtFile('mount')
  const isOldReact = !locateModule(projectRoot, 'react-dom/client')
  const hash = createHash('sha256').update(String(isOldReact))
  for (const name of readdirSync(built).sort()) hash.update(readFileSync(join(built, name)))
  const folder = join(cacheFolderOf(projectRoot), `mount-${hash.digest('hex').slice(0, 12)}`)
  if (kindOf(folder)) return folder
  const partial = `${folder}.${process.pid}`
  try {
    cpSync(built, partial, { recursive: true })
    if (isOldReact) cpSync(join(built, 'react17.js'), join(partial, 'react.js'))
    // Without it they would take on the project's `type`, which changes what a default import gives.
    writeFileSync(join(partial, 'package.json'), '{}')
    renameSync(partial, folder)
  } catch (error) {
    deleteQuietly(partial)
    // Another run may have got there first.
    if (!kindOf(folder)) throw writeFailure(folder, error)
  }
  return folder
}
