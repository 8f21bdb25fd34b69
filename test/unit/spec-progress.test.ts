import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import type { News } from '../../src/shared/protocol/progress'
import type { PlannedSuite, SpecEvent } from '../../src/shared/protocol/results'
import { testsIn } from '../../src/node/report/outcome'
import { SpecProgress } from '../../src/node/spec-server/progress/spec-progress'

type Shape = { tests: number; suites: Shape[] }

const shapes = (depth: number): fc.Arbitrary<Shape> =>
  fc.record({ tests: fc.nat(2), suites: depth > 0 ? fc.array(shapes(depth - 1), { maxLength: 2 }) : fc.constant([]) })

function plan({ tests, suites }: Shape, id: string): PlannedSuite {
  const test = (name: string) => ({
    type: 'test' as const,
    id: name,
    title: name,
    titlePath: [name],
    body: '',
    pending: false,
  })
  return {
    type: 'suite',
    id,
    title: id,
    tests: Array.from({ length: tests }, (_, index) => test(`${id}:${index}`)),
    suites: suites.map((shape, index) => plan(shape, `${id}/${index}`)),
  }
}

const error = (message: string) => ({ name: 'Error', message, stack: '' })
const failure = (message: string): News => ({ type: 'failure', failure: { error: error(message), timeline: [] } })
const END: News = { type: 'attempt:end', end: { startedAt: '', duration: 0, screenshots: [], isPending: false } }

function follow(root: PlannedSuite, mostFailures?: number) {
  const events: SpecEvent[] = []
  const progress = new SpecProgress((event) => events.push(event), mostFailures)
  const results = () => events.flatMap((event) => (event.type === 'test:end' ? [event.result] : []))
  const declare = () => progress.hear({ type: 'declared', root })
  return { progress, events, results, declare }
}

it('accounts for a spec cut short at any point', () => {
  const accounts = (shape: Shape, cut: number, isExplained: boolean) => {
    const root = plan(shape, 'root')
    const attempts = testsIn(root).flatMap(({ id }): News[] => [{ type: 'attempt:start', testId: id }, END])
    const news: News[] = [{ type: 'declared', root }, ...attempts]
    const told = news.slice(0, cut % (news.length + 1))
    const { progress, events, results } = follow(root)
    for (const one of told) progress.hear(one)
    const untaken = progress.close(isExplained ? error('gone') : undefined)

    const count = (wanted: string) => results().filter(({ state }) => state === wanted).length
    assert.equal(count('failed') + (untaken ? 1 : 0), isExplained || told.length < news.length ? 1 : 0)
    assert.equal(count('passed'), told.filter((one) => one === END).length)
    assert.equal(results().length, told.length > 0 ? testsIn(root).length : 1)
    const open: string[] = []
    for (const event of events) {
      if (event.type === 'suite:start') open.push(event.id)
      if (event.type === 'suite:end') assert.equal(open.pop(), event.id)
    }
    assert.deepEqual(open, [])
  }
  fc.assert(fc.property(shapes(2), fc.nat(), fc.boolean(), accounts), { seed: 1, numRuns: 300 })
})

it('keeps the first failure of an attempt, however often the page moves', () => {
  const keepsFirst = (steps: ('fail' | 'move')[]) => {
    const { progress, results, declare } = follow(plan({ tests: 2, suites: [] }, 'root'), 1)
    const start = () => progress.hear({ type: 'attempt:start', testId: declare().next!.testId })
    start()
    steps.forEach((step, index) => (step === 'move' ? start() : progress.hear(failure(`step ${index}`))))
    const { next } = progress.hear(END)

    const first = steps.indexOf('fail')
    assert.deepEqual(
      results().map(({ state, attempts }) => [state, attempts.map((attempt) => attempt.error?.message)]),
      [first === -1 ? ['passed', [undefined]] : ['failed', [`step ${first}`]]],
    )
    assert.equal(next?.testId, first === -1 ? 'root:1' : undefined)
  }
  fc.assert(fc.property(fc.array(fc.constantFrom('fail', 'move')), keepsFirst), { seed: 1 })
})

it('refuses a spec that declares other tests after a move', () => {
  const { progress, declare } = follow(plan({ tests: 2, suites: [] }, 'root'))
  declare()
  const root = plan({ tests: 1, suites: [] }, 'root')
  assert.throws(() => progress.hear({ type: 'declared', root }), /declared 1 tests.*and 2 before/)
})

it('fails a test that owes passes and skips itself, once its retries are used up', () => {
  const { progress, results, declare } = follow(plan({ tests: 1, suites: [] }, 'root'))
  const start: News = { type: 'attempt:start', testId: declare().next!.testId }
  const skip: News = { type: 'attempt:end', end: { startedAt: '', duration: 0, screenshots: [], isPending: true } }
  const allowed: News = { type: 'retries', count: 2, passesRequired: 2 }
  for (const news of [start, failure('first'), allowed, END, start, skip, start, skip]) progress.hear(news)
  assert.deepEqual(
    results().map(({ state, attempts }) => [state, attempts.length]),
    [['failed', 3]],
  )
})
