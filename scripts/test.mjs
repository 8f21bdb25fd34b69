// Runs every test file, or those whose path holds one of the arguments. Node 20's test runner takes no globs.
import { spawnSync } from 'node:child_process'
import { globSync } from 'tinyglobby'

const filters = process.argv.slice(2)
const files = globSync('test/**/*.test.{mjs,ts}', { ignore: ['**/node_modules/**'] })
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort()
if (files.length === 0) throw new Error(`No test file matches ${filters.join(' or ')}.`)

const args = ['--import', 'tsx', '--test', '--test-reporter=spec', '--test-concurrency=2', ...files]
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1
