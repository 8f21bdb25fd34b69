import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

function packageAround(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder
    ? folder
    : packageAround(dirname(folder))
}

// Not found by name: installed as `cypress` under Yarn's Plug'n'Play, the package may not ask for `leyland`.
export const packageRoot = packageAround(__dirname)
export const leylandVersion = (require(join(packageRoot, 'package.json')) as { version: string }).version

export function builtFile(name: string): string {
  return join(packageRoot, 'dist', name)
}
