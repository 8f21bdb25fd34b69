import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'

function isHolderDead(lock) {
  try {
    process.kill(Number(readFileSync(lock, 'utf8')), 0)
    return false
  } catch (error) {
    return error.code === 'ESRCH'
  }
}

function takeLock(lock) {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' })
    return true
  } catch (error) {
    if (error.code !== 'EEXIST') throw error
    if (isHolderDead(lock)) rmSync(lock, { force: true })
    return false
  }
}

/**
 * Installs one of the repository's other npm projects unless that has been done, and gives its `node_modules`.
 * Of processes that start together, one installs and the rest wait.
 */
export async function installFolder(path) {
  const folder = fileURLToPath(new URL(`../${path}`, import.meta.url))
  const installed = join(folder, 'node_modules')
  const hash = createHash('sha256')
    .update(readFileSync(join(folder, 'package-lock.json')))
    .digest('hex')
  // Written last, so an install that was cut short is made again.
  const stamp = join(installed, `.installed-${hash.slice(0, 16)}`)
  const lock = join(folder, '.installing')
  if (existsSync(stamp)) return installed
  while (!takeLock(lock)) await delay(200)
  try {
    const flags = '--include=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error'
    if (!existsSync(stamp)) execSync(`npm ci --legacy-peer-deps ${flags}`, { cwd: folder })
    writeFileSync(stamp, '')
    return installed
  } finally {
    rmSync(lock)
  }
}
