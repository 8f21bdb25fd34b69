import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import Mocha from 'mocha'
import { SpecProgress } from '../../src/node/spec-server/progress/spec-progress'
import { ProgressLink } from '../../src/page/mocha/progress-link'
import { SpecRun } from '../../src/page/mocha/spec-run'

const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll']

/** A suite is `{ hooks, tests, suites }`, where the first two list names. `act` is called with each name in turn. */
function build(shape, act, suite = new Mocha.Suite('', new Mocha.Context(), true)) {
  for (const [kind, names] of Object.entries(shape.hooks ?? {})) {
    for (const name of [names].flat()) suite[kind](name, () => act(name))
  }
  for (const name of shape.tests ?? [])
    suite.addTest(new Mocha.Test(name, /skipped/.test(name) ? undefined : () => act(name)))
  for (const inner of shape.suites ?? []) build(inner, act, Mocha.Suite.create(suite, 'inner'))
  return suite
}

/** `failing` says how often each named step fails, or lists on which of its runs. Gives the steps that ran, and each test's attempts. */
async function run(shape, { failing = {}, retries = 0, passesRequired = 1, bail = Infinity } = {}) {
  const steps = []
  const act = (name) => {
    steps.push(name)
    const [turn, plan] = [steps.filter((step) => step === name).length, failing[name] ?? 0]
    if (Array.isArray(plan) ? plan.includes(turn) : turn <= plan) throw new Error(`${name} broke`)
  }
  const results = []
  const progress = new SpecProgress((event) => event.type === 'test:end' && results.push(event.result), bail)
  const stage = {
    begin: async (test) => {
      test.retries(retries)
      test.passesRequired = passesRequired
    },
    run: async (runnable) => runnable.fn.call(runnable.ctx),
    endHook: async (_hook, listeners) => listeners(),
    fail: assert.fail,
    dropLateErrors() {},
    describeFailure: ({ name, message }, hook) => ({ error: { name, message, stack: '' }, hook, timeline: [] }),
    takeFailureScreenshot: async () => {},
    end: async () => {},
    close: async () => ({ screenshots: [] }),
  }
  const link = new ProgressLink(async (news) => progress.hear(news))
  await new SpecRun({ runner: new Mocha.Runner(build(shape, act)), link, stage, now: Date.now }).run()
  assert.equal(progress.close(), undefined)
  const describe = ({ state, attempts }) => attempts.map((attempt) => attempt.state).join(' ') || state
  const errors = results.flatMap(({ attempts }) => attempts.flatMap(({ error }) => error?.message ?? []))
  return { steps: steps.join(' '), states: results.map(describe), errors }
}

async function runOnMocha(shape, failing) {
  const steps = []
  const act = (name) => {
    steps.push(name)
    if (failing[name]) throw new Error(`${name} broke`)
  }
  const runner = new Mocha.Runner(build(shape, act))
  await new Promise((resolve) => runner.run(resolve))
  runner.dispose()
  return steps.join(' ')
}

const counts = (depth) =>
  fc.record({
    hooks: fc.array(fc.constantFrom(...HOOKS), { maxLength: 5 }),
    tests: fc.array(fc.constantFrom('passes', 'fails', 'skipped'), { maxLength: 2 }),
    suites: depth > 0 ? fc.array(counts(depth - 1), { maxLength: 2 }) : fc.constant([]),
  })

function name({ hooks, tests, suites }, failing, path = 'root') {
  const namesOf = (kind) => hooks.flatMap((one, index) => (one === kind ? `${path}.${kind}${index}` : []))
  const testNames = tests.map((kind, index) => `${path}.${kind}${index}`)
  for (const test of testNames) failing[test] = Number(/fails/.test(test))
  return {
    hooks: Object.fromEntries(HOOKS.map((kind) => [kind, namesOf(kind)])),
    tests: testNames,
    suites: suites.map((inner, index) => name(inner, failing, `${path}/${index}`)),
  }
}

it("runs any tree of hooks and of passing, failing and skipped tests in Mocha's order", async () => {
  const agrees = async (tree) => {
    const failing = {}
    const shape = name(tree, failing)
    assert.equal((await run(shape, { failing })).steps, await runOnMocha(shape, failing))
  }
  await fc.assert(fc.asyncProperty(counts(2), agrees), { seed: 1, numRuns: 150 })
})

const NESTED = {
  hooks: { beforeEach: 'outer-in', afterEach: 'outer-out' },
  suites: [
    { hooks: { beforeAll: 'open', beforeEach: 'in', afterEach: 'out', afterAll: 'close' }, tests: ['a', 'b'] },
    { tests: ['c'] },
  ],
}
const A = 'outer-in in a out outer-out'
const B = 'outer-in in b out outer-out'
const C = 'outer-in c outer-out'

it('skips the suite of a failed `before` hook, with no retry, and cleans it up', async () => {
  const { steps, states, errors } = await run(NESTED, { failing: { open: 1 }, retries: 2 })
  assert.equal(steps, `open close ${C}`)
  assert.deepEqual(states, ['failed', 'skipped', 'passed'])
  assert.match(errors[0], /open broke.*`before all` hook/s)
})

it('runs the `afterEach` hooks after a failed `beforeEach` hook, and skips its suite', async () => {
  const { steps, states } = await run(NESTED, { failing: { in: 1 } })
  assert.equal(steps, `open outer-in in out outer-out close ${C}`)
  assert.deepEqual(states, ['failed', 'skipped', 'passed'])
})

it('fails a suite of skipped tests whose `before` or `after` hook fails', async () => {
  const shape = { hooks: { beforeAll: 'open', afterAll: 'close' }, tests: ['skipped a', 'skipped b'] }
  assert.deepEqual((await run(shape)).states, ['pending', 'pending'])
  assert.deepEqual((await run(shape, { failing: { open: 1 } })).states, ['failed', 'skipped'])
  assert.deepEqual((await run(shape, { failing: { close: 1 } })).states, ['failed', 'pending'])
})

it("skips everything after the root's hook has failed", async () => {
  const { steps, states } = await run(NESTED, { failing: { 'outer-in': 1 } })
  assert.equal(steps, 'open outer-in outer-out close')
  assert.deepEqual(states, ['failed', 'skipped', 'skipped'])
})

for (const step of ['a', 'out']) {
  it(`retries after a failure of "${step}" without repeating the \`before\` hook`, async () => {
    const { steps, states } = await run(NESTED, { failing: { [step]: 1 }, retries: 1 })
    assert.equal(steps, `open ${A} ${A} ${B} close ${C}`)
    assert.deepEqual(states, ['failed passed', 'passed', 'passed'])
  })
}

it("fails the suite's last test when an `after` hook fails, with no retry", async () => {
  const { steps, states } = await run(NESTED, { failing: { close: 1 }, retries: 1 })
  assert.equal(steps, `open ${A} ${B} close ${C}`)
  assert.deepEqual(states, ['passed', 'failed', 'passed'])
})

it("reports a test's own error when its hook fails too", async () => {
  assert.deepEqual((await run(NESTED, { failing: { a: 1, out: 1 } })).errors, ['a broke'])
})

it('bails only after the last retry, and still runs the `after` hooks', async () => {
  const { steps, states } = await run(NESTED, { failing: { a: 2 }, retries: 1, bail: 1 })
  assert.equal(steps, `open ${A} ${A} close`)
  assert.deepEqual(states, ['failed failed', 'skipped', 'skipped'])
})

for (const [failingRuns, attempts] of [
  [[], 'passed'],
  [[1], 'failed passed passed'],
  [[1, 3], 'failed passed failed passed'],
  [[1, 2], 'failed failed passed passed'],
  [[1, 2, 3], 'failed failed failed'],
  [[1, 3, 4], 'failed passed failed failed'],
]) {
  it(`needs two of three retries to pass: ${attempts}`, async () => {
    const { states } = await run(NESTED, { failing: { a: failingRuns }, retries: 3, passesRequired: 2 })
    assert.deepEqual(states, [attempts, 'passed', 'passed'])
  })
}
