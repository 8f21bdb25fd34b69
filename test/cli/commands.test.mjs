import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { leyland, runProject } from '../support/cli.mjs'
import { makeFolder, makeProject } from '../support/project.mjs'
import { assertStopped, PASSING, SPEC } from './examples.mjs'

describe('the command line', () => {
  const REFUSED = {
    'run --spce x': /unknown option '--spce'\n\(Did you mean --spec\?\)/,
    rnu: /Did you mean run\?/,
    tap: /`leyland tap` is not supported/,
    open: /There is no cypress\.config/,
    'run --trace always': /Allowed choices are off, on/,
    'run --component --e2e': /'--e2e' cannot be used with option '--component'/,
    'run --headed --headless': /contradict/,
    'run --project gone': /project folder .*gone does not exist/,
    'run --env {"a":}': /--env is not valid JSON: .* line 1, column 6/,
    run: /There is no cypress\.config/,
  }
  for (const [line, message] of Object.entries(REFUSED)) {
    it(`refuses \`${line}\``, async () =>
      assertStopped(await leyland(line.split(' '), { cwd: makeFolder().root }), message))
  }

  const ANSWERED = {
    version: /^Leyland \d.*\nStands in for Cypress 15\.21\.0/,
    'version --component node': new RegExp(`^${process.versions.node}\n$`),
    verify: /is ready\. It started/,
    'install --force': /no separate binary/,
    info: /Variables set: .*CYPRESS_secret(?![^]*hunter2)/,
    'cache list --size': /no binary cache/,
  }
  for (const [line, answer] of Object.entries(ANSWERED)) {
    it(`answers \`${line}\``, async () => {
      const { code, stdout } = await leyland(line.split(' '), {
        cwd: makeFolder().root,
        env: { CYPRESS_secret: 'hunter2' },
      })
      assert.match(stdout, answer)
      assert.equal(code, 0)
    })
  }

  it('runs a CI line written for Cypress Cloud, with one warning', async () => {
    const project = makeProject({
      ...PASSING,
      'cypress/e2e/b.cy.js': "it('b', () => {})",
      'cypress/e2e/c.cy.js': 'throw 1',
    })
    const flags = '--record --key hunter2 --parallel --tag a,b --ci-build-id 7 --no-runner-ui --e2e'.split(' ')
    const specs = ['--spec', project.path('cypress/e2e/b.cy.js'), `${SPEC},gone.cy.js`]
    const { code, stdout, stderr } = await leyland(['run', '-P', project.root, ...flags, ...specs])
    assert.match(stdout, /b\.cy\.js \(1 of 2\)[^]*a\.cy\.js \(2 of 2\)/)
    assert.match(
      stderr,
      /^Warning: .*Cloud.*--record, --key, --parallel, --tag, --ci-build-id\..*\nWarning: --spec gone\.cy\.js matches no spec\.\n$/,
    )
    assert.equal(code, 0)
  })

  it('runs --headed with no display, hidden', { skip: process.platform !== 'linux' }, async () => {
    const { code, stderr } = await runProject(makeProject(PASSING), ['--headed'], { DISPLAY: '', WAYLAND_DISPLAY: '' })
    assert.match(stderr, /--headed has no display/)
    assert.equal(code, 0)
  })

  it('fails when there are no specs, unless told not to', async () => {
    const project = makeProject({ 'tests/a.cy.js': '' })
    assertStopped(await runProject(project), /no spec files were found\.\nNothing in .* matches cypress\/e2e/)
    assertStopped(await runProject(project, ['-s', 'tests/a.cy.js']), /tests\/a\.cy\.js exists, but `specPattern`/)
    assert.equal((await runProject(project, ['--pass-with-no-tests'])).code, 0)
  })
})
