import { statSync } from 'node:fs'
import { lstat, readdir, realpath, rm, rmdir } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join } from 'node:path'
import type { Warn } from '../../config/validate'
import type { Settings } from '../../../shared/protocol/settings'
import { displayPath, isInside, kindOf } from '../../system/files'
import { messageOf } from '../../system/values'
import { shareFolder } from './live-runs'

const ASSET_FOLDERS = ['screenshotsFolder', 'videosFolder', 'downloadsFolder', 'tracesFolder'] as const
type AssetFolder = (typeof ASSET_FOLDERS)[number]

const SPEC_FILE = /[.-](cy|spec|test)\.[cm]?[jt]sx?$/
/** No run saves such a file, but an app may offer one for download. */
const SOURCE_FILE = /\.([cm]?[jt]sx?|vue|svelte|feature|s?css|html)$|[\\/]package\.json$/

/** Links are listed, and not followed. */
async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true })
  const lists = entries.map(async (entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)],
  )
  return (await Promise.all(lists)).flat()
}

/** Deletes what is older than `since`. True if nothing is left. */
async function emptyOut(folder: string, since: number): Promise<boolean> {
  const removals = (await readdir(folder)).map(async (name) => {
    const path = join(folder, name)
    const stats = await lstat(path)
    const isEmptied = !stats.isDirectory() || (await emptyOut(path, since))
    if (!isEmptied || stats.ctimeMs > since) return false
    await (stats.isDirectory() ? rmdir(path) : rm(path, { force: true }))
    return true
  })
  return (await Promise.all(removals)).every(Boolean)
}

/** The folders for screenshots, videos, downloads and traces, which several runs may be using at once. */
export class AssetFolders {
  /** For each folder, when the oldest run began that is still using it. */
  private readonly usedSince = new Map<AssetFolder, number>()
  private readonly given = new Set<string>()

  constructor(private readonly settings: Settings) {
    for (const option of ASSET_FOLDERS) if (settings[option]) this.usedSince.set(option, shareFolder(settings[option]))
  }

  /** Empties them, except one that a slip in the config has pointed at something precious. `specs` are absolute. */
  async trash(specs: string[], warn: Warn): Promise<void> {
    const { settings } = this
    const { projectRoot, configFile, supportFile, fixturesFolder, timingsFile, impactFile } = settings
    const options = ASSET_FOLDERS.filter((option) => settings[option] && kindOf(settings[option]) === 'folder')
    if (!settings.trashAssetsBeforeRuns || options.length === 0) return
    const kept = [projectRoot, homedir(), configFile, supportFile, fixturesFolder, timingsFile, impactFile, ...specs]
    const precious = await Promise.all(kept.flatMap((path) => (path && kindOf(path) ? realpath(path) : [])))

    for (const option of options) {
      try {
        const target = await realpath(settings[option] as string)
        const isDownloads = settings[option] === settings.downloadsFolder
        const isSource = (file: string): boolean => (isDownloads ? SPEC_FILE : SOURCE_FILE).test(file)
        const held = precious.find((path) => isInside(target, path)) ?? (await filesIn(target)).find(isSource)
        if (held) {
          const name = displayPath(projectRoot, held) || 'the project'
          warn(`\`${option}\` was not emptied, because it holds ${name}. Give it a folder of its own.`)
        } else await emptyOut(target, this.usedSince.get(option)!)
      } catch (error) {
        warn(`\`${option}\` could not be emptied: ${messageOf(error)}`)
      }
    }
  }

  /** `base + extension`, or a numbered copy's name if a run that is still going has written that file. */
  freeName(option: AssetFolder, base: string, extension: string): string {
    for (let copy = 0; ; copy++) {
      const file = `${base}${copy > 0 ? ` (${copy})` : ''}${extension}`
      const written = kindOf(file) ? statSync(file).mtimeMs : 0
      // Some file systems ignore case.
      if (this.given.has(file.toLowerCase()) || written > this.usedSince.get(option)!) continue
      this.given.add(file.toLowerCase())
      return file
    }
  }
}
