import { readdir, realpath, rm } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join } from 'node:path'
import type { Warn } from '../../config/validate'
import type { Settings, SpecFile } from '../../../shared/protocol/settings'
import { displayPath, isInside, kindOf } from '../../system/files'
import { messageOf } from '../../system/values'

const ASSET_FOLDERS = ['screenshotsFolder', 'videosFolder', 'downloadsFolder', 'tracesFolder'] as const

/** Empties the asset folders, except one that a slip in the config has pointed at something precious. */
export async function trashAssets(settings: Settings, specs: SpecFile[], warn: Warn): Promise<void> {
  if (!settings.trashAssetsBeforeRuns) return
  const { projectRoot, configFile, supportFile, fixturesFolder } = settings
  const folders = ASSET_FOLDERS.flatMap((option) => {
    const folder = settings[option]
    return folder && kindOf(folder) === 'folder' ? { option, folder } : []
  })
  if (folders.length === 0) return
  const kept = [projectRoot, homedir(), configFile, supportFile, fixturesFolder, ...specs.map((spec) => spec.absolute)]
  const precious = await Promise.all(kept.flatMap((path) => (path && kindOf(path) ? realpath(path) : [])))

  for (const { option, folder } of folders) {
    try {
      const target = await realpath(folder)
      const held = precious.find((path) => isInside(target, path))
      if (held) {
        const name = displayPath(projectRoot, held) || 'the project'
        warn(`\`${option}\` was not emptied, because it holds ${name}. Give it a folder of its own.`)
        continue
      }
      const entries = await readdir(target)
      await Promise.all(entries.map((entry) => rm(join(target, entry), { recursive: true, force: true })))
    } catch (error) {
      warn(`\`${option}\` could not be emptied: ${messageOf(error)}`)
    }
  }
}
