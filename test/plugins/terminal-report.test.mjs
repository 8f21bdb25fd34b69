import assert from 'node:assert/strict'
import { test } from 'node:test'
import { assertVerdicts, runPlugins } from './support/run.mjs'

const HOOK_LOGS = {
  plain: { 'broken beforeEach -> FAILS /#each/: its hook': /^cy:command error get\t#each$/ },
  extended: {
    'shop -> [[ before all #1 ]]': /^cy:log success opening$/,
    'shop -> [[ after all #1 ]]': /^cy:log success closing$/,
    'broken before -> [[ before all #1 ]]': /^cy:command error get\t#all$/,
  },
}

const TEST_LOGS = {
  'shop -> passes':
    /visit.*\ncons:warn warning low stock.*"left": 1.*\ncy:log success only in the file\n.*get\tp\n.*assert/s,
  'shop -> FAILS /Plum/: an assertion': new RegExp(
    [
      'cy:intercept success Matcher: "/basket"',
      'cy:fetch warning \\(basket\\) STUBBED GET \\S+/basket\nStatus: 500\nResponse body: no basket',
      'cy:request success \\S+\nStatus: 200\nResponse body: hello',
      'cy:command error assert.*Plum',
    ].join('.*'),
    's',
  ),
  'shop -> FAILS /404/: a status code': /cy:request error \S+\nStatus: 404 - Not Found\nResponse body: gone/,
  'shop -> FAILS /failed trying to load/: a dropped connection': /Network error: socket hang up/,
}

for (const [control, hookLogs] of Object.entries(HOOK_LOGS)) {
  test(`cypress-terminal-report with the ${control} control`, async () => {
    const run = await runPlugins('terminal-report', ['--env', `control=${control}`])
    assertVerdicts(run, 'logs.cy.js')

    const saved = run.readJson('logs.json')['logs.cy.js']
    for (const [title, pattern] of Object.entries({ ...TEST_LOGS, ...hookLogs })) {
      const lines = saved[title]?.map(({ type, severity, message }) => `${type} ${severity} ${message}`)
      assert.match(lines?.join('\n') ?? `Nothing was saved for ${title}.`, pattern)
    }
    assert.match(run.stdout, /cy:fetch .*STUBBED GET/)
    assert.doesNotMatch(run.stdout, /only in the file/)
  })
}
