import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import type { TestingType } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import { cypressManifest } from '../system/cypress-manifest'
import { readBytes, SAVE_AS_UTF8, scratchFolder } from '../system/files'
import { decodeScript } from '../system/script-text'
import { markedEncoding } from '../system/text'
import { refuseUnreadableTsconfig } from '../system/tsconfig'
import type { LoadRequest } from './child/api'
import { nearestManifest } from './project-files'

function readSource(file: string, name: string): Promise<string> {
  const bytes = readBytes(file)
  const encoding = markedEncoding(bytes) ?? 'UTF-8'
  if (encoding !== 'UTF-8')
    throw new UserError(`${name} is saved as ${encoding}, which Node.js can't run. ${SAVE_AS_UTF8}`)
  return decodeScript(bytes, name)
}

/** How Node has to load a script of the project. `name` is how messages call it. */
export async function loadRequestFor(
  configFile: string,
  name: string,
  version: string,
  testingType: TestingType,
): Promise<LoadRequest> {
  const extension = extname(configFile)
  const followsPackage = ['.js', '.ts'].includes(extension)
  const isModule = followsPackage ? nearestManifest(dirname(configFile)).type === 'module' : /^\.m/.test(extension)
  const hasModuleSyntax = /^\s*(import\s+[\w{*'"]|export\s)/m.test(await readSource(configFile, name))

  const manifestFile = join(scratchFolder(), 'cypress', 'package.json')
  mkdirSync(dirname(manifestFile), { recursive: true })
  writeFileSync(manifestFile, JSON.stringify(cypressManifest(version)))
  const transpile = extension.endsWith('ts') || (hasModuleSyntax && !isModule)
  if (extension.endsWith('ts')) refuseUnreadableTsconfig(configFile)
  return { configFile, manifestFile, isModule, transpile, testingType }
}
