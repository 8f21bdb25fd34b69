import assert from 'node:assert/strict'
import { readdirSync, rmSync } from 'node:fs'
import { test } from 'node:test'
import fc from 'fast-check'
import { CLI, leyland, startNode } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { startRedis, WITH_REDIS } from '../support/redis.mjs'

const TITLES = ['a-red', 'a-blue', 'b-red', 'b-blue', 'c-red', 'c-blue']
const rarely = (arbitrary) => fc.option(arbitrary, { freq: 2, nil: undefined })

const builds = fc.record({
  sharing: fc.constantFrom('shard', 'queue'),
  failing: rarely(fc.constantFrom(...TITLES)),
  grep: rarely(fc.constantFrom('red', 'b-', 'typo')),
  bail: fc.boolean(),
  mishap: rarely(fc.constantFrom('lost part', 'SIGKILL', 'SIGTERM')),
})

/** Each test that passes leaves a file, which is the truth that the exit codes are held against. */
function projectWith(failing) {
  const source = (title) => `it('${title}', () => {
    if (Cypress.env('hangs')) cy.task('hang')
    expect('${title}').not.to.equal('${failing}')
    cy.writeFile('passed/${title}', '')
  })`
  const specs = ['a', 'b', 'c'].map((name) => [
    `cypress/e2e/${name}.cy.js`,
    TITLES.filter((title) => title[0] === name)
      .map(source)
      .join('\n'),
  ])
  const tasks = "setupNodeEvents(on) { on('task', { hang: () => new Promise(() => console.log('hanging')) }) }"
  return makeProject({
    'cypress.config.js': configWith(`screenshotOnRunFailure: false, ${tasks}`),
    ...Object.fromEntries(specs),
  })
}

async function runBuild({ sharing, failing, grep, bail, mishap }, queue) {
  const project = projectWith(failing)
  const start = (index, ...more) => {
    const share = sharing === 'shard' ? ['--shard', `${index}/2`] : queue
    const flags = [...share, ...(grep ? ['--grep', grep] : []), ...(bail ? ['--bail'] : []), ...more]
    return startNode([CLI, 'run', ...flags], { cwd: project.root })
  }
  const isKilled = mishap === 'SIGKILL' || mishap === 'SIGTERM'
  const first = start(1, '--env', `hangs=${isKilled}`)
  // With a filter, it may have no test to hang in.
  if (isKilled)
    await first.printed('hanging').then(
      () => first.child.kill(mishap),
      () => {},
    )
  const machines = await Promise.all([first.finished, start(2).finished])
  const parts = project.has('cypress/parts') ? readdirSync(project.path('cypress/parts')) : []
  if (mishap === 'lost part') rmSync(project.path(`cypress/parts/${parts[0]}`))
  const merged = await leyland(['merge'], { cwd: project.root })
  const chosen = TITLES.filter((title) => title.includes(grep ?? ''))
  const isGreen = chosen.length > 0 && chosen.every((title) => project.has(`passed/${title}`))
  return { machines, merged, isGreen }
}

test('an exit code is 0 only when every chosen test has passed', WITH_REDIS, async (t) => {
  const { url } = await startRedis(t)
  const verdicts = new Set()
  let count = 0
  const holds = async (build) => {
    const { machines, merged, isGreen } = await runBuild(build, ['--queue', url, '--ci-build-id', `build-${++count}`])
    verdicts.add(merged.code === 0)
    if (build.mishap === 'lost part') assert.notEqual(merged.code, 0, merged.output)
    else assert.equal(merged.code === 0, isGreen, merged.output)
    // Each machine of a queue answers for the whole build.
    if (build.sharing === 'queue' && !isGreen) for (const { code, output } of machines) assert.notEqual(code, 0, output)
  }
  const examples = [
    [{ sharing: 'shard', bail: true, mishap: 'SIGKILL' }],
    [{ sharing: 'queue', grep: 'red', bail: false, mishap: 'SIGTERM' }],
    [{ sharing: 'shard', grep: 'b-', bail: false, mishap: 'lost part' }],
  ]
  await fc.assert(fc.asyncProperty(builds, holds), { seed: 14, numRuns: 12, examples, endOnFailure: true })
  assert.equal(verdicts.size, 2)
})
