import { spawn } from 'node:child_process'
import { once } from 'node:events'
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
