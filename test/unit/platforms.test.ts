import assert from 'node:assert/strict'
import { it } from 'node:test'
import { editingCommands } from '../../src/node/browser/cdp/editing-commands'
import { KINDS, placesOf } from '../../src/node/browser/installed'
import { routeToTree } from '../../src/node/system/process-tree'
import { PACKAGE_ROOT, startNode } from '../support/cli.mjs'

const PLATFORMS = ['linux', 'darwin', 'win32'] as const
const chromium = KINDS.find(({ displayName }) => displayName === 'Chromium')!

it('looks for a browser on PATH on Linux', () => {
  assert.deepEqual(placesOf(chromium, 'linux', { PATH: '/bin:', HOME: '/home/a' }), [
    '/bin/chromium',
    '/bin/chromium-browser',
  ])
})

it("looks in the system's and the user's Applications on macOS", () => {
  assert.deepEqual(placesOf(chromium, 'darwin', { HOME: '/Users/a' }), [
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    '/Users/a/Applications/Chromium.app/Contents/MacOS/Chromium',
  ])
})

it('looks for an .exe on PATH and where installers put it on Windows', () => {
  assert.deepEqual(placesOf(chromium, 'win32', { PATH: 'C:\\bin;"D:\\my tools"', LOCALAPPDATA: 'C:\\Local' }), [
    'C:\\bin\\chromium.exe',
    'D:\\my tools\\chromium.exe',
    'C:\\bin\\chromium-browser.exe',
    'D:\\my tools\\chromium-browser.exe',
    'C:\\Local\\Chromium\\Application\\chrome.exe',
  ])
})

it('reaches a whole process tree on each platform', () => {
  assert.deepEqual(
    PLATFORMS.map((platform) => routeToTree(42, platform)),
    [{ group: -42 }, { group: -42 }, { command: ['taskkill', '/pid', '42', '/T', '/F'] }],
  )
})

it('adds editing commands to shortcuts only on macOS', () => {
  assert.deepEqual(
    PLATFORMS.map((platform) => editingCommands(['Meta'], 'KeyA', platform)),
    [[], ['selectAll'], []],
  )
  assert.deepEqual(editingCommands(['Shift', 'Meta'], 'KeyZ', 'darwin'), ['redo'])
  assert.deepEqual(editingCommands([], 'KeyA', 'darwin'), [])
})

for (const platform of PLATFORMS) {
  const skip = process.platform === 'win32' && platform !== 'win32'
  it(`runs its own handler when it terminates itself on ${platform}`, { skip }, async () => {
    // On Windows the real call ends the process at once.
    const script = `
      if ('${platform}' === 'win32') process.kill = () => process.exit(1)
      process.on('SIGTERM', () => process.exit(7))
      setTimeout(() => {}, 60000)
      require('./src/node/system/exit.ts').terminateSelf('${platform}')`
    assert.equal((await startNode(['--import', 'tsx', '-e', script], { cwd: PACKAGE_ROOT }).finished).code, 7)
  })
}
