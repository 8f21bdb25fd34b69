import assert from 'node:assert/strict'
import { it } from 'node:test'
import { Journal } from '../../src/node/spec-server/progress/journal'

const post = (url) => ['request', { method: 'POST', url }]
const task = (name, arg?) => ['task', { name, arg }]

function start() {
  const abandoned = []
  const journal = new Journal((reason) => abandoned.push(reason))
  let made = 0
  const call = ([name, ...args]) => journal.call(name, args, async () => ++made)
  async function hook(id, calls, end = { hasPassed: true }) {
    journal.beginHook(id, 'suite')
    const answers = await Promise.all(calls.map(call))
    await journal.endHook(end, async () => [])
    return answers
  }
  return { journal, call, hook, abandoned }
}

it("answers a replayed hook's calls as the first time, and makes the test's for real", async () => {
  const { journal, call, hook } = start()
  const calls = [task('reset'), task('seed'), task('seed')]
  assert.deepEqual(await hook('a', calls), [1, 2, 3])
  assert.equal(journal.prepareReplay(), undefined)
  assert.deepEqual(await hook('a', calls), [1, 2, 3])
  assert.equal(await call(task('seed')), 4)
})

for (const [what, calls, end, reason] of [
  ['visits a page', [['fetchPage', {}]], { hasPassed: true }, /visits a page/],
  ['makes a call that the journal has never heard of', [['novel']], { hasPassed: true }, /drives the browser/],
  ['has failed', [], { hasPassed: false }, /had not finished/],
  ['has done something in the page', [], { hasPassed: true, obstacle: 'it clicked' }, /it clicked/],
]) {
  it(`replays no hook when one ${what}`, async () => {
    const { journal, hook } = start()
    await hook('a', [task('reset')])
    await hook('b', calls, end)
    assert.match(journal.prepareReplay(), reason)
    assert.notDeepEqual(await hook('a', [task('reset')]), [1])
  })
}

for (const [inHook, inTest, isShared] of [
  [post('http://api/reset'), post('http://api/users'), true],
  [post('http://api/reset'), post('http://other/login'), false],
  [post('http://api/reset'), ['request', { method: 'GET', url: 'http://api/users' }], false],
  [task('db:reset'), task('db:seed'), true],
  [task('db:reset'), task('mail:clear'), false],
  [['writeFile', 'a.txt', ''], ['writeFile', 'a.txt', 'more'], true],
]) {
  it(`${isShared ? "doesn't replay" : 'replays'} ${JSON.stringify(inHook)} before ${JSON.stringify(inTest)}`, async () => {
    const { journal, call, hook } = start()
    await hook('a', [inHook])
    await call(inTest)
    assert.equal(journal.prepareReplay() !== undefined, isShared)
  })
}

it('gives up a replay whose call has other arguments, without making that call', async () => {
  const { journal, call, hook, abandoned } = start()
  await hook('a', [task('seed', 'one name')])
  journal.prepareReplay()
  journal.beginHook('a', 'suite')
  call(task('seed', 'another'))
  assert.match(abandoned.join(), /had not made the first time/)
  journal.prepareReplay(abandoned[0])
  assert.deepEqual(await hook('a', [task('seed', 'a third')]), [2])
})
