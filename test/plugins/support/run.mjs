import assert from 'node:assert/strict'
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { faultOf, mismatchOf } from '../../conformance/harness/expectation.mjs'
import { startServers } from '../../conformance/harness/servers.js'
import { leyland, PACKAGE_ROOT } from '../../support/cli.mjs'
import { makeFolder } from '../../support/project.mjs'
import { INSTALLED, installPlugins } from './install.mjs'

const SHARED = ['conformance/cypress/support/helpers.js', 'plugins/projects/recording.config.js']

let servers

/** A temporary copy of one of `projects/`, with the plugins installed in it. Gives its path. */
export async function copyProject(name) {
  await installPlugins()
  const folder = makeFolder()
  const project = `plugins/projects/${name}`
  for (const path of [project, ...SHARED])
    cpSync(join(PACKAGE_ROOT, 'test', path), folder.path(path), { recursive: true })
  symlinkSync(INSTALLED, folder.path(`${project}/node_modules`), 'junction')
  return folder.path(project)
}

function toVerdict({ title, state, displayError, attempts }) {
  // The stack and the title could hold the expected phrase by accident.
  const message = (displayError ?? '').split(/\n\s+at /)[0].replaceAll(title.at(-1), '')
  return { title: title.at(-1), fullTitle: title.join(' > '), state, message, attempts: attempts.length }
}

/** Runs a project against the conformance suite's servers. `specs` maps each spec's path to its verdicts. */
export async function runPlugins(name, args = [], env = {}) {
  const root = await copyProject(name)
  const { baseUrl, otherSite } = await (servers ??= startServers())
  const settings = ['--config-file', '../recording.config.js', '--config', `baseUrl=${baseUrl}`]
  const run = await leyland(['run', ...settings, '--env', `otherSite=${otherSite}`, ...args], { cwd: root, env })
  const read = (file) => readFileSync(join(root, file), 'utf8')
  assert.ok(existsSync(join(root, 'runs.json')), `The run did not finish:\n${run.output}`)
  const specs = JSON.parse(read('runs.json')).map(({ spec, error, tests }) => [
    spec.relative.replaceAll('\\', '/'),
    { error, verdicts: tests.map(toVerdict) },
  ])
  return { ...run, root, read, readJson: (file) => JSON.parse(read(file)), specs: new Map(specs) }
}

/** Each test of the spec ended as its title says, in the manner of the conformance suite. */
export function assertVerdicts(run, spec) {
  const result = run.specs.get(spec)
  assert.equal(faultOf(result), undefined)
  assert.deepEqual(
    result.verdicts.filter(mismatchOf).map((verdict) => `${verdict.fullTitle}: ${mismatchOf(verdict)}`),
    [],
  )
}
