import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:net'
import { basename, dirname } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { promisify } from 'node:util'
import { installFolder } from '../../scripts/install-folder.mjs'
import { configWith, makeFolder } from '../../test/support/project.mjs'
import { FLOWS, STEP_TIMEOUT } from './flows.mjs'
import { cypressSpec } from './specs.mjs'

const HOST = '127.0.0.1'
const VITE = 'node_modules/vite/bin/vite.js'
const START_TIMEOUT = 60_000

async function freePort() {
  const server = createServer().listen(0, HOST)
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Links each package, not the whole folder, so that every copy has a Vite cache of its own. */
function linkPackages(installed, folder) {
  mkdirSync(folder.path('node_modules'))
  for (const name of readdirSync(installed).filter((name) => !name.startsWith('.')))
    symlinkSync(`${installed}/${name}`, folder.path(`node_modules/${name}`), 'junction')
}

/** They stand for the rest of a large app, which a dev server sends one module at a time. */
function writeScreens(folder) {
  const names = Array.from({ length: 300 }, (_, index) => `screen${index}`)
  for (const name of names) folder.write(`src/generated/${name}.js`, `export default () => '${name.repeat(40)}'\n`)
  const imports = names.map((name) => `import ${name} from './${name}.js'\n`)
  folder.write('src/generated/index.js', `${imports.join('')}export const labels = [${names}]\n`)
}

/**
 * Copies an app of `bench/apps` into a temporary folder, as a Cypress project with a free port for its `baseUrl`.
 * The specs take the app's flows in turn, and each repeats its flow `tests` times.
 */
export async function layOut(app, { specs, tests }) {
  const installed = await installFolder(`bench/apps/${app}`)
  const folder = makeFolder({ 'public/blank.html': '<!doctype html><body></body>' }, 'leyland-bench-')
  cpSync(dirname(installed), folder.root, { recursive: true, filter: (path) => basename(path) !== 'node_modules' })
  linkPackages(installed, folder)
  if (app === 'admin') writeScreens(folder)

  const port = await freePort()
  const url = `http://${HOST}:${port}`
  folder.write('cypress.config.js', configWith(`baseUrl: '${url}', defaultCommandTimeout: ${STEP_TIMEOUT}`))
  const flows = Object.entries(FLOWS[app])
  const suite = Array.from({ length: specs }, (_, index) => {
    const [flow, steps] = flows[index % flows.length]
    return { name: `${index}-${flow}`, steps, tests }
  })
  for (const { name, steps } of suite) folder.write(`cypress/e2e/${name}.cy.js`, cypressSpec(steps, tests))
  return { folder, port, url, suite }
}

/** Builds into `dist`. A server in the `built` mode serves the new files at once. */
export async function build({ folder }, { sourceMaps = false } = {}) {
  const args = [VITE, 'build', '--logLevel', 'error', ...(sourceMaps ? ['--sourcemap'] : [])]
  await promisify(execFile)(process.execPath, args, { cwd: folder.root })
}

async function answers(url) {
  const response = await fetch(url, { method: 'HEAD' }).catch(() => undefined)
  return response?.ok
}

/** Serves the app, `built` or from Vite's `dev` server, and gives the function that stops it. */
export async function serve(project, mode, buildOptions) {
  const { folder, port, url } = project
  if (mode === 'built') await build(project, buildOptions)
  const args = [
    VITE,
    mode === 'built' ? 'preview' : 'dev',
    '--host',
    HOST,
    '--port',
    port,
    '--strictPort',
    '--logLevel',
    'error',
  ]
  const server = spawn(process.execPath, args, { cwd: folder.root, stdio: ['pipe', 'ignore', 'inherit'] })
  const exited = once(server, 'exit')
  const kill = () => server.kill()
  process.once('exit', kill)
  async function stop() {
    process.off('exit', kill)
    kill()
    await exited
  }

  const deadline = Date.now() + START_TIMEOUT
  while (!(await answers(url))) {
    if (server.exitCode !== null || Date.now() > deadline) {
      await stop()
      throw new Error(`Vite did not start to serve ${url}.`)
    }
    await delay(100)
  }
  return stop
}
