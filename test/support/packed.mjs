import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { PACKAGE_ROOT } from './cli.mjs'
import { makeFolder } from './project.mjs'

/** Without what would tie a package manager to this repository. */
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config)|npm_config_(local_prefix|loglevel)|NODE_TEST)/.test(name),
  ),
)

/** Runs a program as a person would, and gives its output. It rejects with that output too. */
export async function shell(cwd, [program, ...args], env) {
  const options = { cwd, env: { ...ENV, NO_COLOR: '1', ...env } }
  const { stdout, stderr } = await promisify(execFile)(program, args, options).catch((error) => {
    throw Object.assign(error, { message: `${error.message}\n${error.stdout}` })
  })
  return stdout + stderr
}

/** The path of Leyland's tarball. The tests have built it already, and others are using that build. */
export async function pack() {
  const { root } = makeFolder({}, 'leyland-pack-')
  const output = await shell(PACKAGE_ROOT, ['npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', root])
  return join(root, /"filename": "(.+)"/.exec(output)[1])
}
