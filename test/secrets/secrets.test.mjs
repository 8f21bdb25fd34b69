import assert from 'node:assert/strict'
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { gunzipSync } from 'node:zlib'
import { leyland, runProject } from '../support/cli.mjs'
import { reportIn } from '../support/html-report.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { serve } from '../support/server.mjs'

const SOURCE = new URL('project', import.meta.url)

const answer = (body, cookie) => (_request, response) => {
  response.writeHead(200, { 'content-type': 'application/json', ...(cookie && { 'set-cookie': cookie }) })
  response.end(JSON.stringify(body))
}

/** Saves what it is given, as mochawesome does. */
const REPORTER = `module.exports = function (runner) {
  const tests = []
  runner.on('test end', (test) => tests.push(test))
  runner.on('end', () => {
    const saved = tests.map(({ title, body, err }) => ({ title, body, ...err, message: err?.message, stack: err?.stack }))
    require('fs').writeFileSync('saved/bodies.json', JSON.stringify(saved))
  })
}`

async function runWith(t, args) {
  const port = await serve(t, {
    '/': readFileSync(new URL('project/index.html', import.meta.url), 'utf8'),
    '/login': answer({ accessToken: 'PLANTEDanswer7' }, 'sid=PLANTEDcookie7; HttpOnly'),
    '/token': answer({ data: { id_token: 'PLANTEDfetched7' } }),
    '/sign-in': answer({}, 'sid=PLANTEDcleared7; HttpOnly'),
    '/logout': answer({}, 'sid=; Max-Age=0'),
  })
  const project = makeProject({
    'reporter.js': REPORTER,
    'saved/.keep': '',
    'cypress.config.js': configWith(`baseUrl: 'http://localhost:${port}', defaultCommandTimeout: 1000,
      mask: ['iban', 'card'], tracesFolder: 'saved/traces', partsFolder: 'saved/parts', screenshotOnRunFailure: false,
      reporterOptions: { outputDir: 'saved/report', mochaFile: 'saved/junit.xml', output: 'saved/mocha.json' },
      setupNodeEvents(on) {
        on('after:run', ({ runs }) => require('fs').writeFileSync('saved/results.json', JSON.stringify(runs)))
      }`),
  })
  cpSync(SOURCE, project.root, { recursive: true })
  const reporters = ['html', 'junit', 'json', './reporter.js'].flatMap((name) => ['--reporter', name])
  const run = await runProject(project, [...reporters, '--shard', '1/1', ...args], {
    CYPRESS_DB_PASSWORD: 'PLANTEDenv7',
  })
  assert.match(run.output, /9 failed, 1 passed/)
  await leyland(['merge', 'saved/parts', '--output', 'saved/merged'], { cwd: project.root })
  return project
}

/** The text, and that of every gzip file in it, however it is wrapped. */
function unpack(bytes) {
  const text = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString()
  return [text, ...(text.match(/H4sI[\w+/=]+/g) ?? []).map((inner) => unpack(Buffer.from(inner, 'base64')))].join('\n')
}

function savedTexts(project) {
  const files = readdirSync(project.path('saved'), { recursive: true }).map((name) => join(project.path('saved'), name))
  return files.filter((file) => statSync(file).isFile()).map((file) => [file, unpack(readFileSync(file))])
}

const leaksIn = (project) =>
  savedTexts(project).flatMap(([file, text]) =>
    [...new Set(text.match(/.{0,40}(PLANTED\w|"PLAN\w*"|test123).{0,20}/g))].map((found) => `${file}: ${found}`),
  )

for (const mode of ['off', 'on', 'retain-on-failure', 'on-retry']) {
  test(`no saved file holds a secret, with --trace ${mode}`, async (t) => {
    const project = await runWith(t, ['--trace', mode, '--config', `retries=${Number(mode === 'on-retry')}`])
    assert.deepEqual(leaksIn(project), [])
    assert.equal(project.has('saved/traces'), mode !== 'off')

    const { title, attempts } = reportIn(project, 'saved/merged/index.html').specs[0].tests.at(-1)
    assert.deepEqual(title, ['with a page', 'lets admin test the shop'])
    assert.match(attempts[0].error.message, /The administrator will test it/)
    if (mode !== 'on') return
    const trace = unpack(
      readFileSync(project.path('saved/traces/routes.cy.js/with a page -- lets admin test the shop.trace.json.gz')),
    )
    assert.match(trace, /"path":\["mode"\].{0,60}"after":"test"/)
    assert.ok(Object.values(JSON.parse(trace).nodes).flat().includes('test'))
    assert.doesNotMatch(trace, /"after":"(adm|tes")/)
  })
}

test('with `mask: false` each of those secrets is saved', async (t) => {
  const leaks = leaksIn(await runWith(t, ['--trace', 'on', '--config', 'mask=false'])).join()
  const names =
    'request session storage store answer fetched cookie cleared script path console nested json diff database query header untyped quote unlogged'
  assert.deepEqual(
    names.split(' ').filter((name) => !leaks.includes(`PLANTED${name}`)),
    [],
  )
})
