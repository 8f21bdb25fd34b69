import { delimiter, resolve } from 'node:path'
import type { ExecResult } from '../../shared/protocol/rpc'
import { kindOf } from '../system/files'
import { runToEnd } from '../system/process-tree'
import { ignore } from '../system/log'

/** Containers seldom set `SHELL`, and suites count on bash there. True means the system's own shell. */
function usersShell(): string | true {
  if (process.platform === 'win32') return true
  const { SHELL, PATH = '' } = process.env
  const places = PATH.split(delimiter).map((folder) => resolve(folder, 'bash'))
  return SHELL || places.find((place) => kindOf(place) === 'file') || true
}

const LONGEST_LOGIN = 10_000
const MARK = '<leyland-env>'

async function readLoginVariables(): Promise<NodeJS.ProcessEnv> {
  const shell = usersShell()
  if (shell === true) return {}
  // A profile may print whatever it likes around ours.
  const script = `'${MARK}' + JSON.stringify(process.env) + '${MARK}'`
  const { stdout } = await runToEnd(shell, ['-ilc', '"$LEYLAND_NODE" -p "$LEYLAND_SCRIPT"'], {
    timeout: LONGEST_LOGIN,
    env: { ...process.env, NODE_OPTIONS: '', LEYLAND_NODE: process.execPath, LEYLAND_SCRIPT: script },
  })
  const json = stdout.slice(stdout.indexOf(MARK) + MARK.length, stdout.lastIndexOf(MARK))
  const { LEYLAND_NODE: _node, LEYLAND_SCRIPT: _script, ...variables } = JSON.parse(json)
  return variables
}

let loginVariables: Promise<NodeJS.ProcessEnv | undefined> | undefined

/** Runs a command line in the user's shell, and ends it with all that it started when the time is up. */
export async function exec(
  line: string,
  { cwd, env, timeout }: { cwd: string; env: Record<string, string>; timeout: number },
): Promise<ExecResult> {
  // As in Cypress, a command also gets what the shell's profile exports.
  loginVariables ??= readLoginVariables().catch(ignore("reading the shell's profile"))
  const variables = { ...(await loginVariables), ...process.env, ...env }
  return runToEnd(line, [], { cwd, shell: usersShell(), timeout, env: variables })
}
