import { once } from 'node:events'
import { mkdtempSync } from 'node:fs'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join, relative } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import sirv from 'sirv'
import type { DevServer } from '../../shared/protocol/dev-server'
import { displayPath, kindOf, scratchFolder, toPosix } from '../system/files'
import { isLoopbackHost } from '../system/ports'
import { fromAppRoot, HTML_HEADERS, readIndexHtml, withTags } from './page'
import { filesFor, ownFiles, type BundlerRequest } from './request'
import type { Compilation, Compiler, Preset, WebpackError } from './webpack-api'
import { chunkNameOf, configForTests, ENTRY, presetFor } from './webpack-config'

const BUILD_FAULTS = ['ModuleNotFoundError', 'ModuleBuildError', 'ModuleParseError']
/** TypeScript reports these like type errors, and goes on with its guess at what was meant. */
const TYPESCRIPT_SYNTAX =
  /\bTS(100[2-59]|101[0-2]|1068|1109|1110|112[4-9]|113\d|114[0-6]|116[01]|143[4-9]|1700[28]|17014):/

const textOf = ({ message }: WebpackError): string => stripVTControlCharacters(message).trim()

function build(compiler: Compiler): Promise<Compilation> {
  return new Promise((resolve, reject) =>
    compiler.run((error, stats) => (stats ? resolve(stats.compilation) : reject(error))),
  )
}

/** The errors that keep one of the file's modules from being what its source says. */
function faultsIn({ errors, namedChunkGroups, chunkGraph }: Compilation, file: string, root: string): string[] {
  if (errors.length === 0) return []
  const chunks = namedChunkGroups.get(chunkNameOf(file))?.chunks ?? []
  const paths = chunks
    .flatMap((chunk) => chunkGraph.getChunkModules(chunk))
    .map(({ resource }) => resource?.split('?')[0])
  const held = new Set(paths.filter((path) => path !== undefined))
  return errors.flatMap((error) => {
    const text = textOf(error)
    if (!BUILD_FAULTS.includes(error.name) && !TYPESCRIPT_SYNTAX.test(text)) return []
    const named = error.module?.resource?.split('?')[0] ?? error.file
    const path = named ?? [...held].find((one) => text.includes(`${toPosix(relative(root, one))}:`))
    return path && held.has(path) ? `${displayPath(root, path)}: ${text}` : []
  })
}

function pageOf(html: string, compilation: Compilation, route: string, preset: Preset): string {
  const files = [...(preset.globalEntries ?? []), ENTRY].flatMap(
    (name) => compilation.entrypoints.get(name)?.getFiles() ?? [],
  )
  const tags = files.map((file) =>
    file.endsWith('.css')
      ? `<link rel="stylesheet" href="${route}/${file}">`
      : `<script defer charset="utf-8" src="${route}/${file}"></script>`,
  )
  return withTags(html, (preset.extraTags?.(html) ?? '') + tags.join(''))
}

function serveFolders(folders: Preset['folders']): RequestListener {
  const servers = folders
    .filter(({ folder }) => kindOf(folder) === 'folder')
    .map(({ folder, route }) => ({
      prefix: route.replace(/\/?$/, '/'),
      serve: sirv(folder, { dev: true, etag: true, extensions: [] }),
    }))
  return (request, response) => {
    const url = fromAppRoot(request.url)
    const candidates = ['GET', 'HEAD'].includes(request.method!)
      ? servers.filter(({ prefix }) => url.startsWith(prefix))
      : []
    const tryNext = (): void => {
      const server = candidates.shift()
      if (!server) return void response.writeHead(404).end()
      request.url = url.slice(server.prefix.length - 1)
      server.serve(request, response, tryNext)
    }
    tryNext()
  }
}

export async function startWebpack(request: BundlerRequest): Promise<DevServer> {
  const { settings, specs, warn } = request
  const { projectRoot, devServerPublicPathRoute: route } = settings
  const html = readIndexHtml(settings)
  const preset = await presetFor(request)
  const folder = mkdtempSync(join(scratchFolder(), 'webpack-'))
  const compiler = preset.webpack(configForTests(request, preset, folder))
  let compilation = await build(compiler)

  const faultsOf = (specFile: string): string[] =>
    filesFor(request, specFile).flatMap((file) => faultsIn(compilation, file, projectRoot))
  const faults = specs.flatMap(({ absolute }) => faultsOf(absolute))
  const others = compilation.errors.map(textOf).filter((text) => !faults.some((fault) => fault.endsWith(text)))
  if (others.length > 0) warn(`webpack reported errors that don't stop the specs:\n\n${others.join('\n\n')}`)

  const built = [route, ...preset.outputRoutes].map((one) => ({ folder, route: one }))
  const serveFile = serveFolders([...built, ...preset.folders])
  const server = createServer((incoming, response) => {
    if (!isLoopbackHost(incoming.headers.host)) return void response.writeHead(403).end()
    const url = new URL(incoming.url!, 'http://localhost')
    if (url.pathname === `${route}/index.html`)
      return void response.writeHead(200, HTML_HEADERS).end(pageOf(html, compilation, route, preset))
    const location = preset.redirect?.(url)
    if (location) response.writeHead(302, { location: new URL(location, `http://${incoming.headers.host}`).href }).end()
    else serveFile(incoming, response)
  })
  await once(server.listen(settings.port ?? 0, '127.0.0.1'), 'listening')
  return {
    port: (server.address() as AddressInfo).port,
    faultOf: async (specFile) => [...new Set(faultsOf(specFile))].join('\n\n') || undefined,
    inputsOf: () => ownFiles(compilation.fileDependencies),
    async refresh(files) {
      compiler.modifiedFiles = new Set(files)
      compiler.purgeInputFileSystem()
      compilation = await build(compiler)
    },
    close() {
      server.close().closeAllConnections()
      return new Promise((resolve) => compiler.close(resolve))
    },
  }
}
