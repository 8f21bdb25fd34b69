import { readdirSync, readFileSync } from 'node:fs'

function readProc(path) {
  try {
    return readFileSync(`/proc/${path}`, 'utf8')
  } catch {
    return ''
  }
}

function treeOf(root) {
  const parents = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => [Number(pid), Number(/\) \S (\d+)/.exec(readProc(`${pid}/stat`))?.[1])])
  const below = (pid) => [pid, ...parents.flatMap(([child, parent]) => (parent === pid ? below(child) : []))]
  return below(root)
}

/** The proportional set size counts a page that processes share once. */
const megabytesOf = (pid) => Number(/^Pss: +(\d+)/m.exec(readProc(`${pid}/smaps_rollup`))?.[1] ?? 0) / 1024

/** Samples a process and its descendants, on Linux. Returns a function that stops, and gives the peak in megabytes. */
export function watchMemory(pid, interval = 1000) {
  if (process.platform !== 'linux') return () => 0
  let peak = 0
  const sample = () =>
    (peak = Math.max(
      peak,
      treeOf(pid).reduce((sum, one) => sum + megabytesOf(one), 0),
    ))
  // A sample takes some 20 ms of a core.
  const timer = setInterval(sample, interval)
  return () => (clearInterval(timer), peak)
}
