import { dirname, join } from 'node:path'

// A package can refer to itself by its own name, whatever alias it was installed under.
const manifestFile = require.resolve('leyland/package.json')

export const packageRoot = dirname(manifestFile)
export const leylandVersion = (require(manifestFile) as { version: string }).version

export function builtFile(name: string): string {
  return join(packageRoot, 'dist', name)
}
