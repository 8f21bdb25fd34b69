import assert from 'node:assert/strict'
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installFolder } from '../../../scripts/install-folder.mjs'
import { startServers } from '../../conformance/harness/servers.js'
import { leyland, PACKAGE_ROOT } from '../../support/cli.mjs'
import { makeFolder } from '../../support/project.mjs'
import { assertTitlesHold, verdictsOf } from '../../support/verdicts.mjs'

const SHARED = ['conformance/cypress/support/helpers.js', 'plugins/projects/recording.config.js']

let servers

/** A temporary copy of one of `projects/`, with the plugins installed in it. Gives its path. */
export async function copyProject(name) {
  const installed = await installFolder('test/plugins')
  const folder = makeFolder()
  const project = `plugins/projects/${name}`
  for (const path of [project, ...SHARED])
    cpSync(join(PACKAGE_ROOT, 'test', path), folder.path(path), { recursive: true })
  symlinkSync(installed, folder.path(`${project}/node_modules`), 'junction')
  return folder.path(project)
}

function followVersion(root, cypressVersion) {
  const file = join(root, 'package.json')
  const manifest = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {}
  writeFileSync(file, JSON.stringify({ ...manifest, leyland: { cypressVersion } }))
}

/** Runs a project against the conformance suite's servers. `specs` maps each spec's path to its verdicts. */
export async function runPlugins(name, args = [], env = {}, { cypressVersion } = {}) {
  const root = await copyProject(name)
  if (cypressVersion) followVersion(root, cypressVersion)
  const { baseUrl, otherSite } = await (servers ??= startServers())
  const settings = ['--config-file', '../recording.config.js', '--config', `baseUrl=${baseUrl}`]
  const run = await leyland(['run', ...settings, '--env', `otherSite=${otherSite}`, ...args], { cwd: root, env })
  const read = (file) => readFileSync(join(root, file), 'utf8')
  assert.ok(existsSync(join(root, 'runs.json')), `The run did not finish:\n${run.output}`)
  return {
    ...run,
    root,
    read,
    readJson: (file) => JSON.parse(read(file)),
    specs: verdictsOf(JSON.parse(read('runs.json'))),
  }
}

export const assertVerdicts = (run, spec) => assertTitlesHold(run.specs.get(spec))
