import { realpathSync } from 'node:fs'
import { constants } from 'node:os'
import { delimiter } from 'node:path'
import { UserError } from '../../shared/protocol/user-error'
import { ProcessTree } from './process-tree'
import { isProgram, placesOnPath } from './programs'

/** `bun --bun` puts such a folder on PATH, with a `node` that is Bun. */
const BUNS_FOLDER = /[\\/]bun-node[^\\/]*[\\/]?$/

/** How to start Node.js. Leyland needs its module hooks and its pipes to the browser, so Bun can't stand in. */
export function nodeRuntime(): { execPath: string; env: NodeJS.ProcessEnv } {
  if (!process.versions.bun) return { execPath: process.execPath, env: process.env }
  const folders = (process.env.PATH ?? '').split(delimiter)
  const PATH = folders.filter((folder) => !BUNS_FOLDER.test(folder)).join(delimiter)
  const execPath = placesOnPath('node', PATH, process.platform).find(
    (place) => isProgram(place) && realpathSync(place) !== realpathSync(process.execPath),
  )
  if (!execPath)
    throw new UserError(
      "Leyland runs on Node.js, not on Bun's runtime, and there is no `node` on PATH. Install Node.js.",
    )
  return { execPath, env: { ...process.env, PATH, NODE: execPath, npm_node_execpath: execPath } }
}

/** Runs a script on Node.js as if it were this process, and gives its exit code. */
export async function handOverToNode(args: string[]): Promise<number> {
  const { execPath, env } = nodeRuntime()
  const tree = new ProcessTree(execPath, args, { env, stdio: 'inherit', sharesGroup: true })
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => tree.signal(signal))
  // A terminal sends Ctrl-C to both processes, and a second one would cut the clean-up short.
  process.on('SIGINT', () => process.stdin.isTTY || tree.signal('SIGINT'))
  try {
    return await new Promise((resolve, reject) => {
      tree.child.once('error', reject)
      tree.child.once('exit', (code, signal) => resolve(code ?? 128 + constants.signals[signal!]))
    })
  } finally {
    tree.release()
  }
}
