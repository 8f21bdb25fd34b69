import { createRequire } from 'node:module'
import { basename, dirname, join, resolve } from 'node:path'
import { UserError } from '../../shared/protocol/user-error'
import { kindOf, readJsonFile } from '../system/files'
import { ignore } from '../system/log'
import { runToEnd } from '../system/process-tree'
import { isDictionary, messageOf } from '../system/values'

/** A way to start Cypress's command line. */
export interface CypressProgram {
  command: string
  args: string[]
  version: string
}

type Start = Omit<CypressProgram, 'version'>

const REMEDY =
  'Install Cypress in another folder, and pass its package folder or its executable with --cypress, as in --cypress ../other/node_modules/cypress.'
const LONGEST_VERSION_CHECK = 120_000

function packageNameIn(folder: string): unknown {
  const file = join(folder, 'package.json')
  const manifest = kindOf(file) === 'file' && readJsonFile(file)
  return isDictionary(manifest) ? manifest.name : undefined
}

function startOfPackage(folder: string): Start {
  const name = packageNameIn(folder)
  if (name === 'cypress') return { command: process.execPath, args: [join(folder, 'bin/cypress')] }
  const fault = name === 'leyland' ? 'is Leyland, so there is nothing to compare it with' : "is not Cypress's package"
  throw new UserError(`${folder} ${fault}. ${REMEDY}`)
}

/** Goes by the package, since the `cypress` in node_modules/.bin may be Leyland's. */
function startOfOwn(projectRoot: string): Start {
  let manifestFile: string
  try {
    manifestFile = createRequire(join(projectRoot, 'package.json')).resolve('cypress/package.json')
  } catch (error) {
    ignore('looking for Cypress')(error)
    throw new UserError(`Cypress is not installed for ${projectRoot}. ${REMEDY}`)
  }
  return startOfPackage(dirname(manifestFile))
}

function startOfGiven(path: string): Start {
  const kind = kindOf(path)
  if (!kind) throw new UserError(`${path} does not exist. --cypress takes Cypress's package folder or its executable.`)
  if (kind === 'folder') return startOfPackage(path)
  // These are Leyland's as often as not, and on Windows only a shell can start them.
  const packageFolder = join(path, '../../cypress')
  const isLink = basename(dirname(path)) === '.bin' && /^cypress(\.\w+)?$/.test(basename(path))
  if (isLink && packageNameIn(packageFolder)) return startOfPackage(packageFolder)
  return /\.[cm]?js$/.test(path) ? { command: process.execPath, args: [path] } : { command: path, args: [] }
}

async function versionOf({ command, args }: Start): Promise<string> {
  const name = args[0] ?? command
  const { stdout, stderr } = await runToEnd(command, [...args, 'version'], { timeout: LONGEST_VERSION_CHECK }).catch(
    (error: unknown) => {
      throw new UserError(`${name} could not be started: ${messageOf(error)}.`)
    },
  )
  if (/^Leyland /m.test(stdout))
    throw new UserError(`${name} starts Leyland, so there is nothing to compare it with. ${REMEDY}`)
  const version = /^Cypress binary version: (.+)/m.exec(stdout)?.[1].trim()
  if (version === 'not installed')
    throw new UserError(`Cypress's package is there, but its binary is not. Run \`node "${name}" install\`.`)
  if (version) return version
  const printed = `${stdout}\n${stderr}`.trim() || 'nothing'
  throw new UserError(`${name} does not seem to be Cypress. Asked for its version, it printed:\n\n${printed}`)
}

/** The project's own Cypress, or the one at `given`. Never Leyland, whatever name it is installed under. */
export async function findCypress(projectRoot: string, given: string | undefined): Promise<CypressProgram> {
  const start = given === undefined ? startOfOwn(projectRoot) : startOfGiven(resolve(given))
  return { ...start, version: await versionOf(start) }
}
