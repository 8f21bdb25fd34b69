import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import type { PlannedSuite, SpecEvent } from '../../src/shared/protocol/results'
import { testsIn } from '../../src/node/report/outcome'
import { SpecRecorder } from '../../src/node/run/execute/spec-recorder'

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

function passingEvents(suite: PlannedSuite): SpecEvent[] {
  if (testsIn(suite).length === 0) return []
  const tests = suite.tests.flatMap(({ id }): SpecEvent[] => [
    { type: 'test:start', id },
    { type: 'test:end', result: { id, state: 'passed', attempts: [] } },
  ])
  const { id } = suite
  return [{ type: 'suite:start', id }, ...tests, ...suite.suites.flatMap(passingEvents), { type: 'suite:end', id }]
}

it('accounts for a spec cut short at any point', async () => {
  const accounts = async (shape: Shape, cut: number, isExplained: boolean) => {
    const root = plan(shape, 'root')
    const events: SpecEvent[] = [{ type: 'plan', root }, ...passingEvents(root)]
    const forwarded: SpecEvent[] = []
    const recorder = new SpecRecorder(
      async (error) => error,
      (event) => forwarded.push(event),
    )
    const sent = events.slice(0, cut % (events.length + 1))
    sent.forEach(recorder.onEvent)
    const { tests, error } = await recorder.finish(
      isExplained ? { name: 'Error', message: 'gone', stack: '' } : undefined,
    )

    const passes = sent.filter(({ type }) => type === 'test:end').length
    const ranFully = sent.length > 0 && passes === testsIn(root).length
    const failures = tests.filter(({ state }) => state === 'failed').length + (error ? 1 : 0)
    assert.equal(failures, isExplained || !ranFully ? 1 : 0)
    assert.equal(tests.filter(({ state }) => state === 'passed').length, passes)
    assert.equal(forwarded.filter(({ type }) => type === 'test:end').length, tests.length)
    const open: string[] = []
    for (const event of forwarded) {
      if (event.type === 'suite:start') open.push(event.id)
      if (event.type === 'suite:end') assert.equal(open.pop(), event.id)
    }
    assert.deepEqual(open, [])
  }
  await fc.assert(fc.asyncProperty(shapes(2), fc.nat(), fc.boolean(), accounts), { seed: 1, numRuns: 300 })
})
