import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { watchMemory } from './memory.mjs'

export const LEYLAND = [process.execPath, fileURLToPath(new URL('../bin/leyland.js', import.meta.url))]

/** Runs a program to its end, and gives the seconds and the peak memory of the whole process. */
export async function timeProcess([program, ...args], cwd, samplingInterval, env) {
  const started = performance.now()
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'ignore'] })
  const peakMemory = watchMemory(child.pid, samplingInterval)
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, 'exit')])
  return { seconds: (performance.now() - started) / 1000, megabytes: peakMemory(), code, output }
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2
}

const verifiedPath = (output) => /\(([^()]+)\)\.$/m.exec(output)[1]

/** The browser that Leyland runs, for the other runners to use too. */
export async function browserPath() {
  const { output } = await timeProcess([...LEYLAND, 'verify'])
  return verifiedPath(output)
}

/** The path of the browser that Leyland knows by this name, if it is installed. */
export async function findBrowserPath(name) {
  const { code, output } = await timeProcess([...LEYLAND, 'verify'], undefined, undefined, { LEYLAND_BROWSER: name })
  return code === 0 ? verifiedPath(output) : undefined
}

export async function hasFastForward() {
  const { output } = await timeProcess([...LEYLAND, 'run', '--help'])
  return output.includes('--fast-forward')
}

export const findCypressPackage = (command) =>
  dirname(createRequire(realpathSync(command)).resolve('cypress/package.json'))

/** A measurement of a command that must succeed. */
export const passing = (command, cwd) => async () => {
  const run = await timeProcess(command, cwd)
  if (run.code !== 0) throw new Error(`${command.join(' ')} failed:\n${run.output}`)
  return run
}

/**
 * Takes the measurements in turn, round after round, and prints each one's medians beside the first's.
 * Gives the median seconds by name.
 */
export async function compare(measurements, { rounds, cypressRounds = rounds }) {
  const runs = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(measurements))
      if (name !== 'Cypress' || round < cypressRounds) runs[name].push(await measure())
  }
  const typical = (own, key) => median(own.map((run) => run[key]))
  const [first] = Object.values(runs)
  for (const [name, own] of Object.entries(runs)) {
    const [seconds, megabytes] = [typical(own, 'seconds'), typical(own, 'megabytes')]
    const columns = [
      `${seconds.toFixed(2)} s`,
      `${(seconds / typical(first, 'seconds')).toFixed(2)} times`,
      // Samples are too rare for a short run.
      seconds > 5 && megabytes ? `${megabytes.toFixed(0)} MB` : '',
    ]
    const each = own.map((run) => run.seconds.toFixed(1)).join(', ')
    console.log(
      `  ${name.padEnd(32)}${columns.map((text) => text.padStart(13)).join('')}   (${each}) ${own[0].note ?? ''}`,
    )
  }
  return Object.fromEntries(Object.entries(runs).map(([name, own]) => [name, typical(own, 'seconds')]))
}
