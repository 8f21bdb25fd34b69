import assert from 'node:assert/strict'
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { parse } from 'yaml'
import { CLI, leyland } from '../support/cli.mjs'
import { shell } from '../support/packed.mjs'
import { makeProject } from '../support/project.mjs'

const MIGRATE = ['migrate', '--write', '--no-install', '--from', '1.0.0']
const SPEC = 'npm:leyland@1.0.0'
const onPosix = { skip: process.platform === 'win32' }
const migrate = (project) => leyland(MIGRATE, { cwd: project.root })

test('migrate writes through a linked package.json, and keeps its mode', onPosix, async () => {
  const project = makeProject({ 'shared/manifest.json': { devDependencies: { cypress: '13.0.0' } } })
  chmodSync(project.path('shared/manifest.json'), 0o600)
  symlinkSync('shared/manifest.json', project.path('package.json'))
  await migrate(project)
  assert.ok(lstatSync(project.path('package.json')).isSymbolicLink())
  assert.equal(project.readJson('shared/manifest.json').devDependencies.cypress, SPEC)
  assert.equal(statSync(project.path('package.json')).mode & 0o777, 0o600)
})

test('a write that runs out of room keeps the old file, and leaves no other', onPosix, async () => {
  const manifest = { description: 'long '.repeat(1000) }
  const project = makeProject({ 'package.json': manifest })
  // A limit on a file's size fails a write halfway, as a full disk does.
  const limited = ['sh', '-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, CLI, ...MIGRATE]
  const stderr = /^[^\n]*package.json could not be written: it is larger than[^\n]*\n+$/
  await assert.rejects(shell(project.root, limited, { NODE_DISABLE_COMPILE_CACHE: '1' }), { code: 1, stderr })
  assert.deepEqual(project.readJson('package.json'), manifest)
  assert.deepEqual(readdirSync(project.root).sort(), ['cypress.config.js', 'package.json'])
})

test('migrate replaces Cypress in every list, and takes null for absent', async () => {
  const cypress = { cypress: '13.0.0' }
  const project = makeProject({
    'package.json': {
      devDependencies: null,
      dependencies: cypress,
      optionalDependencies: cypress,
      overrides: null,
      leyland: null,
    },
  })
  await migrate(project)
  assert.deepEqual(project.readJson('package.json'), {
    devDependencies: null,
    dependencies: { cypress: SPEC },
    optionalDependencies: { cypress: SPEC },
    overrides: { cypress: '$cypress' },
    leyland: { cypressVersion: '13.0.0' },
  })
})

test('migrate fills a list that is null', async () => {
  const project = makeProject({ 'package.json': { devDependencies: null } })
  await migrate(project)
  assert.deepEqual(project.readJson('package.json').devDependencies, { cypress: SPEC })
})

for (const workspace of [undefined, '# Empty.\n', 'overrides:\nallowBuilds:\n  esbuild: true\n']) {
  test(`for pnpm 11, migrate writes to a pnpm-workspace.yaml that is ${JSON.stringify(workspace)}`, async () => {
    const project = makeProject({ 'package.json': { packageManager: 'pnpm@11.0.0' } })
    if (workspace) project.write('pnpm-workspace.yaml', workspace)
    await migrate(project)
    assert.deepEqual(parse(project.read('pnpm-workspace.yaml')), {
      overrides: { cypress: SPEC },
      peerDependencyRules: { allowAny: ['cypress'] },
      allowBuilds: { esbuild: /esbuild/.test(workspace), 'msgpackr-extract': false },
    })
  })
}

const forPnpm = (pnpm) => JSON.stringify({ packageManager: 'pnpm@10.0.0', pnpm })

for (const [manifest, message, others] of [
  ['null', /package.json must be an object, but it is null/],
  ['{"dependencies":["cypress"]}', /`dependencies` in .* must be an object, but it is \["cypress"\]/],
  ['{"devDependencies":{"cypress":13}}', /`devDependencies.cypress` in .* must be a string, but it is 13/],
  ['{"overrides":"none"}', /`overrides` in .* must be an object/],
  ['{"dependencies":{"cypress":"12","cypress":"13"}}', /has a key of `dependencies.cypress` twice/],
  [forPnpm({ peerDependencyRules: { allowAny: 'react' } }), /allowAny` in .* must be a list/],
  [forPnpm({}), /pnpm-workspace.yaml is not valid YAML/, { 'pnpm-workspace.yaml': 'a: [' }],
]) {
  test(`migrate writes nothing, and says: ${message.source}`, async () => {
    const project = makeProject({ 'package.json': manifest, ...others })
    const { code, stderr } = await migrate(project)
    assert.match(stderr, message)
    assert.doesNotMatch(stderr, /^\s+at /m)
    assert.deepEqual([code, project.read('package.json')], [1, manifest])
  })
}
