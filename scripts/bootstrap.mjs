// Makes a fresh clone ready to run: installs the dependencies when they are missing or out of date, and builds.
import { execSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { installFolder } from './install-folder.mjs'

const root = new URL('..', import.meta.url)
const changedAt = (path) => statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0
const isInstalled = changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json')

// Installing builds too, through the `prepare` script.
execSync(isInstalled ? 'npm run --silent build' : 'npm install --include=dev --loglevel=error', {
  cwd: fileURLToPath(root),
  stdio: 'inherit',
})
await installFolder('examples')
