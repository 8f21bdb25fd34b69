import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'

export const LEYLAND = [process.execPath, fileURLToPath(new URL('../bin/leyland.js', import.meta.url))]

/** Runs a program to its end, and gives the seconds that the whole process took. */
export async function timeProcess([program, ...args], cwd) {
  const started = performance.now()
  const child = spawn(program, args, { cwd, stdio: ['ignore', 'pipe', 'ignore'] })
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, 'exit')])
  return { seconds: (performance.now() - started) / 1000, code, output }
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2
}

export const describeTimes = (times) =>
  `${median(times).toFixed(1)} s (${times.map((time) => time.toFixed(1)).join(', ')})`

/** The browser that Leyland runs, for the other runners to use too. */
export async function browserPath() {
  const { output } = await timeProcess([...LEYLAND, 'verify'])
  return /\(([^()]+)\)\.$/m.exec(output)[1]
}

export const findCypressPackage = (command) =>
  dirname(createRequire(realpathSync(command)).resolve('cypress/package.json'))

/** Runs the commands in turn, round after round, and prints each one's median beside the first's. */
export async function compare(commands, { cwd, rounds }) {
  const times = Object.fromEntries(Object.keys(commands).map((name) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (const [name, command] of Object.entries(commands)) {
      const { seconds, code, output } = await timeProcess(command, cwd)
      if (code !== 0) throw new Error(`${name} failed:\n${output}`)
      times[name].push(seconds)
    }
  }
  const [first] = Object.values(times)
  for (const [name, own] of Object.entries(times))
    console.log(`${name.padEnd(24)} ${describeTimes(own)}, ${(median(own) / median(first)).toFixed(1)} times`)
}
