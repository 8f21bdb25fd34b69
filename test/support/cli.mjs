import { spawn } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const CLI = fileURLToPath(new URL('../../bin/leyland.js', import.meta.url))

const isInherited = ([name]) => !/^(cypress_|FORCE_COLOR$|NODE_TEST_CONTEXT$)/i.test(name)

/**
 * Starts Node with `args`. `finished` resolves to `{ code, stdout, stderr, output }`, where `output` is both streams;
 * `printed(text)` resolves once the output holds that text.
 */
export function startNode(args, { cwd, env } = {}) {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(isInherited))
  const child = spawn(process.execPath, args, { cwd, env: { ...inherited, NO_COLOR: '1', ...env } })
  const seen = { stdout: '', stderr: '', output: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      seen[stream] += text
      seen.output += text
      child.emit('output')
    })
  }
  const finished = new Promise((resolve, reject) => {
    child.once('error', reject).once('close', (code) => resolve({ code, ...seen }))
  })
  const printed = (text) =>
    new Promise((resolve, reject) => {
      const check = () => seen.output.includes(text) && resolve()
      child.on('output', check)
      check()
      finished.then(() => reject(new Error(`It ended without printing "${text}":\n${seen.output}`)), reject)
    })
  return { child, finished, printed }
}

/** Runs the built CLI, for example `leyland(['version'])`. */
export function leyland(args, options) {
  return startNode([CLI, ...args], options).finished
}

/** `leyland run` in a folder from `makeProject`. */
export function runProject(project, args = [], env = {}) {
  return leyland(['run', ...args], { cwd: project.root, env })
}
