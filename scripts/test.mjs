// Runs every test file, or those whose path holds one of the arguments. Node 20's test runner takes no globs.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { globSync } from 'tinyglobby'

const filters = process.argv.slice(2)
const files = globSync('test/**/*.test.{mjs,ts}', { ignore: ['**/node_modules/**'] })
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort()
if (files.length === 0) throw new Error(`No test file matches ${filters.join(' or ')}.`)

// The same browser on every machine, whatever else is installed. The embedded one exists for Linux only.
const hasEmbedded =
  process.platform === 'linux' && process.arch === 'x64' && existsSync('node_modules/@sparticuz/chromium')
if (hasEmbedded) process.env.LEYLAND_BROWSER ??= 'chromium:embedded'

const args = ['--import', 'tsx', '--test', '--test-reporter=spec', '--test-concurrency=2', ...files]
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1
