import assert from 'node:assert/strict'
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { it } from 'node:test'
import { writeAtomically, writeIfAbsent } from '../../src/node/system/files'
import { writeFailure } from '../../src/node/system/write-failure'
import { makeFolder } from '../support/project.mjs'

const onPosix = { skip: process.platform === 'win32' }

it('writes through a chain of links, and keeps the mode', onPosix, () => {
  const folder = makeFolder({ 'real/file': 'old' })
  chmodSync(folder.path('real/file'), 0o666)
  symlinkSync('file', folder.path('real/near'))
  symlinkSync('real/near', folder.path('far'))
  writeAtomically(folder.path('far'), 'new')
  assert.equal(folder.read('real/file'), 'new')
  assert.equal(statSync(folder.path('real/file')).mode & 0o777, 0o666)
  assert.ok(lstatSync(folder.path('far')).isSymbolicLink() && lstatSync(folder.path('real/near')).isSymbolicLink())
})

it('makes the missing target of a link', onPosix, () => {
  const folder = makeFolder()
  symlinkSync('later/file', folder.path('link'))
  writeAtomically(folder.path('link'), 'new')
  assert.equal(folder.read('later/file'), 'new')
})

it('takes a name of the greatest length', onPosix, () => {
  const folder = makeFolder()
  writeAtomically(folder.path('x'.repeat(255)), 'new')
  assert.equal(folder.read('x'.repeat(255)), 'new')
})

for (const [name, message] of [
  ['folder', /folder could not be written: there is a folder of that name/],
  ['folder/file/below', /below could not be written: a file is where one of its folders should be/],
  ['loop', /loop could not be written: its symbolic links form a loop/],
] as const) {
  it(`explains why it can't write ${name}, and leaves nothing`, onPosix, () => {
    const folder = makeFolder({ 'folder/file': 'old' })
    symlinkSync('loop', folder.path('loop'))
    assert.throws(() => writeAtomically(folder.path(name), 'new'), { name: 'UserError', message })
    assert.deepEqual(readdirSync(folder.root).sort(), ['folder', 'loop'])
  })
}

it('names a full disk', () => {
  const { message } = writeFailure('a.json', { code: 'ENOSPC' })
  assert.equal(message, 'a.json could not be written: the disk is full. Free some space, and try again.')
})

it('leaves a file that is there when asked for a new one', () => {
  const folder = makeFolder({ taken: 'old' })
  assert.deepEqual([writeIfAbsent(folder.path('taken'), 'new'), folder.read('taken')], [false, 'old'])
  assert.deepEqual([writeIfAbsent(folder.path('a/free'), 'new'), folder.read('a/free')], [true, 'new'])
  assert.throws(() => writeIfAbsent(folder.path('taken/below'), 'new'), /a file is where one of its folders should be/)
})
