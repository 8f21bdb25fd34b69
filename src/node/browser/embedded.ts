import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { brotliDecompressSync } from 'node:zlib'
import { userCacheFolder } from '../system/files'
import { ignore } from '../system/log'

/** The headless Chromium inside the optional npm package, which is unpacked into a cache on first use. */
export interface EmbeddedBrowser {
  version: string
  path: string
  /** Unpacks it if need be, and gives the environment that it needs. */
  prepare(): Record<string, string>
}

function unpack(archives: string, folder: string): void {
  mkdirSync(dirname(folder), { recursive: true, mode: 0o700 })
  const staging = mkdtempSync(`${folder}-`)
  const inflate = (name: string): Buffer => brotliDecompressSync(readFileSync(join(archives, name)))
  try {
    writeFileSync(join(staging, 'chromium'), inflate('chromium.br'), { mode: 0o755 })
    for (const [archive, subfolder] of [
      ['swiftshader', '.'],
      ['al2023', '.'],
      ['fonts', 'fonts'],
    ]) {
      mkdirSync(join(staging, subfolder), { recursive: true })
      execFileSync('tar', ['-x', '--no-same-owner', '-C', join(staging, subfolder)], {
        input: inflate(`${archive}.tar.br`),
      })
    }
    const fontConfig =
      '<fontconfig><dir prefix="relative">.</dir><dir>/usr/share/fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>'
    writeFileSync(join(staging, 'fonts/fonts.conf'), fontConfig)
    renameSync(staging, folder)
  } catch (error) {
    // Another run may have finished unpacking first.
    if (!existsSync(folder)) throw error
  } finally {
    rmSync(staging, { recursive: true, force: true })
  }
}

/** The package's own libraries and fonts stand in only where the system has none. */
function environmentFor(folder: string): Record<string, string> {
  const lacksLibraries =
    spawnSync('ldd', [join(folder, 'chromium')], { encoding: 'utf8' }).stdout?.includes('not found') ?? true
  const lacksFonts = !existsSync('/etc/fonts/fonts.conf') || !existsSync('/usr/share/fonts')
  return {
    ...(lacksLibraries && {
      LD_LIBRARY_PATH: [join(folder, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(':'),
    }),
    ...(lacksFonts && { FONTCONFIG_PATH: join(folder, 'fonts') }),
  }
}

function findPackage(name: string): string | undefined {
  if (!process.versions.pnp)
    return require.resolve
      .paths(name)
      ?.map((modules) => join(modules, name))
      .find(existsSync)
  // Under Yarn's Plug'n'Play there is no node_modules to look in.
  try {
    const pnp = require('pnpapi') as { resolveToUnqualified(request: string, issuer: string): string }
    return [pnp.resolveToUnqualified(name, __filename)].find(existsSync)
  } catch (error) {
    ignore(`finding ${name}`)(error)
    return undefined
  }
}

export function findEmbeddedBrowser(): EmbeddedBrowser | undefined {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined
  const root = findPackage('@sparticuz/chromium')
  if (!root) return undefined
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string }
  const folder = join(userCacheFolder(), `chromium-${version}`)
  return {
    version,
    path: join(folder, 'chromium'),
    prepare() {
      if (!existsSync(folder)) unpack(join(root, 'bin'), folder)
      return environmentFor(folder)
    },
  }
}
