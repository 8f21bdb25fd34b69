import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { freePort } from '../../src/node/system/ports.ts'
import { eventually } from './eventually.mjs'
import { makeFolder } from './project.mjs'
import { needsProgram } from './tools.mjs'

export const WITH_REDIS = needsProgram('redis-server', '--version')

/** A Redis that saves nothing, and ends with the test. */
export async function startRedis(t, { port, args = [] } = {}) {
  port ??= await freePort()
  const child = spawn('redis-server', ['--port', String(port), '--bind', '127.0.0.1', '--save', '', ...args], {
    cwd: makeFolder().root,
  })
  t.after(() => child.kill('SIGKILL'))
  await once(child, 'spawn')
  await new Promise((resolve) => child.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve()))
  const ask = (...words) => spawnSync('redis-cli', ['-p', port, ...words], { encoding: 'utf8' }).stdout
  return { url: `redis://127.0.0.1:${port}`, port, child, ask }
}

/** Two nodes, each with half of the slots. */
export async function startCluster(t) {
  const nodes = []
  for (const slots of ['0 8191', '8192 16383']) {
    const busPort = await freePort()
    const node = await startRedis(t, { args: ['--cluster-enabled', 'yes', '--cluster-port', String(busPort)] })
    node.ask('cluster', 'addslotsrange', ...slots.split(' '))
    nodes[0]?.ask('cluster', 'meet', '127.0.0.1', node.port, busPort)
    nodes.push(node)
  }
  await eventually(() => {
    if (!nodes.every(({ ask }) => /cluster_state:ok/.test(ask('cluster', 'info')))) throw new Error('No cluster yet')
  })
  return nodes
}
