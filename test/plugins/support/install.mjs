import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'

export const PLUGINS_ROOT = fileURLToPath(new URL('..', import.meta.url))
export const INSTALLED = join(PLUGINS_ROOT, 'node_modules')

const LOCK = join(PLUGINS_ROOT, '.installing')
const lockFileHash = createHash('sha256')
  .update(readFileSync(join(PLUGINS_ROOT, 'package-lock.json')))
  .digest('hex')
/** Written last, so an install that was cut short is made again. */
const STAMP = join(INSTALLED, `.installed-${lockFileHash.slice(0, 16)}`)

function isHolderDead() {
  try {
    process.kill(Number(readFileSync(LOCK, 'utf8')), 0)
    return false
  } catch (error) {
    return error.code === 'ESRCH'
  }
}

function takeLock() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: 'wx' })
    return true
  } catch (error) {
    if (error.code !== 'EEXIST') throw error
    if (isHolderDead()) rmSync(LOCK, { force: true })
    return false
  }
}

/** Installs the plugins unless that has been done. Of test files that start together, one installs and the rest wait. */
export async function installPlugins() {
  if (existsSync(STAMP)) return
  while (!takeLock()) await delay(200)
  try {
    if (existsSync(STAMP)) return
    const flags = '--include=dev --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error'
    execSync(`npm ci --legacy-peer-deps ${flags}`, { cwd: PLUGINS_ROOT })
    writeFileSync(STAMP, '')
  } finally {
    rmSync(LOCK)
  }
}
