import './page-globals'
import assert from 'node:assert/strict'
import { it } from 'node:test'
import { setTimeout as delay } from 'node:timers/promises'
import fc from 'fast-check'
import { Attempt } from '../../src/page/engine/attempt'
import { Engine } from '../../src/page/engine/engine'
import { Queue } from '../../src/page/engine/queue'

/** An engine with a few commands of its own, and an app that never loads. */
function start(defaultCommandTimeout = 10_000) {
  const engine = new Engine({ defaultCommandTimeout, taskTimeout: 60_000 })
  const { commands } = engine
  const seen = []
  commands.add('give', false, (value) => value)
  commands.add('call', 'optional', (subject, callback) => callback(subject))
  commands.add('note', true, (subject) => void seen.push(subject))
  commands.addQuery('read', (read) => (subject) => read(subject))
  const equals = (subject, wanted) => {
    assert.equal(subject, wanted)
    return subject
  }
  commands.addBuiltIn({ name: 'equals', kind: 'assertion', type: 'assertion', subjectKinds: [], fn: equals })

  const app = { isLoading: false, whenLoaded: async () => {}, nextChange: () => delay(1) }
  const controller = new AbortController()
  const queue = new Queue({ engine, app }, controller.signal)
  engine.beginAttempt(new Attempt('r1', ['a test'], 0))
  engine.beginRunnable({ ctx: {}, timeout: () => 0 }, queue, (error) => controller.abort(error))
  return { engine, cy: engine.cy, queue, seen }
}

it('runs nothing until it is drained, and then passes each subject on', async () => {
  const { cy, queue, seen } = start()
  cy.give(2)
    .call(async (value) => value * 3)
    .note()
  assert.deepEqual(seen, [])
  await queue.drain()
  assert.deepEqual(seen, [6])
})

it('runs the commands that a command calls straight after it, at any depth', async () => {
  const { tree } = fc.letrec((self) => ({
    tree: fc.array(fc.oneof({ maxDepth: 4 }, fc.constant([]), self('tree')), { maxLength: 3 }),
  }))
  const inOrder = (children, path) =>
    children.flatMap((child, index) => [`${path}${index}`, ...inOrder(child, `${path}${index}`)])
  const isDepthFirst = async (root) => {
    const { cy, queue, seen } = start()
    const enqueue = (children, path) =>
      children.forEach((child, index) =>
        cy.call(() => {
          seen.push(`${path}${index}`)
          enqueue(child, `${path}${index}`)
        }),
      )
    enqueue(root, '')
    await queue.drain()
    assert.deepEqual(seen, inOrder(root, ''))
  }
  await fc.assert(fc.asyncProperty(tree, isDepthFirst), { seed: 1 })
})

it('yields what the last command that a command has called yields', async () => {
  const { cy, queue, seen } = start()
  cy.call(() => {
    cy.give('first')
    cy.give('last')
  }).note()
  await queue.drain()
  assert.deepEqual(seen, ['last'])
})

it('looks a whole chain of queries up again until its assertion holds, and runs a command once', async () => {
  const { cy, queue, seen } = start()
  let [calls, reads] = [0, 0]
  cy.call(() => ++calls)
    .read(() => Math.min(++reads, 4))
    .read((value) => value * 10)
    .equals(40)
    .note()
  await queue.drain()
  assert.deepEqual([calls, seen], [1, [40]])
})

it("stops at an assertion that never holds, with that assertion's error", async () => {
  const { cy, queue, seen } = start(20)
  cy.read(() => 1)
    .equals(2)
    .note()
  await assert.rejects(queue.drain(), /Timed out retrying after 20ms.*1 !== 2/s)
  assert.deepEqual(seen, [])
})

it('ends the running command, and runs no other, when the test fails from outside', async () => {
  const { engine, cy, queue, seen } = start()
  cy.call(() => new Promise(() => engine.fail(new Error('The app threw.'))))
  cy.give(1).note()
  await assert.rejects(queue.drain(), /The app threw/)
  assert.deepEqual(seen, [])
})

it('runs a block to its end before the commands that wait behind it', async () => {
  const { cy, queue, seen } = start()
  cy.call(async () => void (await queue.runBlock(() => cy.give('inside').note())))
  cy.give('behind').note()
  await queue.drain()
  assert.deepEqual(seen, ['inside', 'behind'])
})

it('refuses a child command that starts a chain', async () => {
  const { cy, queue } = start()
  cy.note()
  await assert.rejects(queue.drain(), /is a child command/)
})

it('refuses a command that a query calls', async () => {
  const { cy, queue } = start(20)
  cy.read(() => cy.give(1))
  await assert.rejects(queue.drain(), /invoked a command inside a query/)
})

it('refuses a command outside a test, and keeps an error that comes then for the next one', () => {
  const { engine, cy } = start()
  engine.endRunnable()
  assert.throws(() => cy.give(1), /outside a running test/)
  engine.fail(new Error('first'))
  engine.fail(new Error('second'))
  assert.throws(() => engine.throwUnclaimedError(), /first/)
})
