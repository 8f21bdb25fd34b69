import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { connect } from 'node:net'
import { describe, it } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { ProcessTree, runToEnd } from '../../src/node/system/process-tree'
import { PACKAGE_ROOT, startNode } from '../support/cli.mjs'
import { makeFolder } from '../support/project.mjs'

/** Prints its port, and answers there for as long as it lives. A process id would also be found for a zombie. */
const SERVER = `
  const server = require('net').createServer((socket) => socket.end())
  server.listen(0, '127.0.0.1', () => console.log(server.address().port + ' ' + process.pid + ' ready'))
  setTimeout(process.exit, 60000)`
const STUBBORN_SERVER = `process.on('SIGTERM', () => {}); ${SERVER}`

const parentOf = (script: string): string[] => [
  '-e',
  `require('child_process').spawn(process.execPath, ['-e', ${JSON.stringify(script)}], { stdio: 'inherit' })`,
]

async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1')
  try {
    await once(socket, 'connect')
    return true
  } catch {
    return false
  } finally {
    socket.destroy()
  }
}

async function until(holds: () => Promise<boolean> | boolean): Promise<void> {
  for (const deadline = Date.now() + 10_000; !(await holds()); await sleep(20))
    assert.ok(Date.now() < deadline, `${holds}`)
}

const untilGone = (port: number): Promise<void> => until(async () => !(await isListening(port)))

async function portOf({ child }: ProcessTree): Promise<number> {
  const [chunk] = await once(child.stdout!, 'data')
  return parseInt(String(chunk))
}

/** Runs `script` in a process of its own, where `ProcessTree` is defined. */
function startOwner(script: string, env = {}): ReturnType<typeof startNode> {
  const source = `const { ProcessTree } = require('./src/node/system/process-tree.ts'); ${script}`
  return startNode(['--import', 'tsx', '-e', source], { cwd: PACKAGE_ROOT, env })
}

describe('a process tree', { skip: process.platform === 'win32' }, () => {
  it('ends with its grandchildren and its folder, and can be ended twice', async () => {
    const folder = makeFolder({ file: '' }).root
    const tree = new ProcessTree(process.execPath, parentOf(SERVER), { folder })
    const port = await portOf(tree)
    assert.ok(await isListening(port))
    await tree.end()
    await tree.end()
    await untilGone(port)
    assert.ok(!existsSync(folder))
  })

  it('gets time to end by itself', async () => {
    const script = `process.on('SIGTERM', () => setTimeout(process.exit, 100, 7)); ${SERVER}`
    const tree = new ProcessTree(process.execPath, ['-e', script], {})
    await portOf(tree)
    tree.signal('SIGTERM')
    await tree.end(10_000)
    assert.equal(tree.child.exitCode, 7)
  })

  it('is killed when a grandchild outstays that time', async () => {
    const tree = new ProcessTree(process.execPath, parentOf(STUBBORN_SERVER), {})
    const port = await portOf(tree)
    tree.signal('SIGTERM')
    await tree.end(100)
    await untilGone(port)
  })

  for (const signal of ['SIGUSR2', 'SIGKILL'] as const) {
    it(`ends when its owner ${signal === 'SIGKILL' ? 'is killed' : 'exits'}`, async () => {
      const folder = makeFolder().root
      const owner = startOwner(`
        process.on('SIGUSR2', () => process.exit())
        new ProcessTree(process.execPath, ${JSON.stringify(parentOf(SERVER))}, { folder: ${JSON.stringify(folder)} })
          .child.stdout.pipe(process.stdout)`)
      await owner.printed('ready')
      owner.child.kill(signal)
      await untilGone(parseInt((await owner.finished).stdout))
      await until(() => !existsSync(folder))
    })
  }

  it('logs a clean-up that fails, and goes on', async () => {
    const folder = JSON.stringify(makeFolder().path('x'.repeat(300)))
    const script = `new ProcessTree(process.execPath, ['-v'], { folder: ${folder} }).end()`
    const { code, stderr } = await startOwner(script, { DEBUG: 'leyland:process' }).finished
    assert.equal(code, 0)
    assert.match(stderr, /leyland:process could not delete .*ENAMETOOLONG/)
  })
})

describe('running a program to its end', { skip: process.platform === 'win32' }, () => {
  it('gives its output and exit code', async () => {
    const result = await runToEnd('echo out; echo err >&2; exit 3', [], { shell: true })
    assert.deepEqual(result, { exitCode: 3, signal: null, timedOut: false, stdout: 'out', stderr: 'err' })
  })

  it('rejects when there is no such program', () =>
    assert.rejects(runToEnd(makeFolder().path('missing'), [], {}), /ENOENT/))

  it('kills the whole tree at the timeout', async () => {
    const { timedOut, stdout } = await runToEnd(process.execPath, parentOf(SERVER), { timeout: 3000 })
    assert.ok(timedOut)
    await untilGone(parseInt(stdout))
  })

  it('leaves what the program started in the background', async (t) => {
    const folder = makeFolder({ 'server.cjs': SERVER, log: '' })
    await runToEnd(`"${process.execPath}" server.cjs >log 2>&1 &`, [], { shell: true, cwd: folder.root })
    await until(() => folder.read('log').includes('ready'))
    const [port, pid] = folder.read('log').split(' ').map(Number)
    t.after(() => process.kill(pid))
    assert.ok(await isListening(port))
  })
})
