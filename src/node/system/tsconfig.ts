import { dirname, resolve } from 'node:path'
import { UserError } from '../../shared/protocol/user-error'
import { encodingFault, findUp, kindOf, readBytes } from './files'
import { isDictionary, toList } from './values'

function check(file: string, seen: Set<string>): void {
  if (seen.has(file)) return
  seen.add(file)
  const fault = encodingFault(file)
  if (fault) throw new UserError(fault)
  const { parse } = require('jsonc-parser') as typeof import('jsonc-parser')
  const tsconfig: unknown = parse(readBytes(file).toString())
  for (const base of toList(isDictionary(tsconfig) ? tsconfig.extends : undefined)) {
    const path = resolve(dirname(file), String(base))
    const found = [path, `${path}.json`].find((one) => kindOf(one) === 'file')
    if (found) check(found, seen)
  }
}

/** The compilers would take a tsconfig.json in UTF-16, or one that it extends, for an empty one. */
export function refuseUnreadableTsconfig(script: string): void {
  const file = findUp(dirname(script), 'tsconfig.json')
  if (file) check(file, new Set())
}
