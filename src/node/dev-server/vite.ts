import type { AddressInfo } from 'node:net'
import { dirname, join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { SPEC_HEADER, type DevServer } from '../../shared/protocol/dev-server'
import { isInside, kindOf, toPosix } from '../system/files'
import { freePort } from '../system/ports'
import { ADAPTER_REQUEST, cacheFolderOf, placeAdapters } from './adapters'
import { fromAppRoot, HTML_HEADERS, kickstart, literal, readIndexHtml, withTags } from './page'
import { ensureMajorVersion, findBundlerConfig, locatePackage } from './project-modules'
import { filesFor, ownFiles, type BundlerRequest } from './request'
import type { Middleware, Vite, ViteServer } from './vite-api'
import { ViteGraph } from './vite-graph'

const DEVELOPMENT = { command: 'serve', mode: 'development' }

async function importVite(projectRoot: string): Promise<Vite> {
  const manifest = locatePackage(projectRoot, 'vite')
  ensureMajorVersion(manifest, 3)
  return (await import(pathToFileURL(join(dirname(manifest), 'dist/node/index.js')).href)) as Vite
}

async function ownConfig({ option: { viteConfig }, settings }: BundlerRequest): Promise<object> {
  if (viteConfig === undefined) return { configFile: findBundlerConfig(settings.projectRoot, 'vite') }
  const given = (await (typeof viteConfig === 'function' ? viteConfig(DEVELOPMENT) : viteConfig)) as object
  return { configFile: false, ...given }
}

/** A file's URL below Vite's base. */
function urlOf(root: string, file: string): string {
  return isInside(root, file) ? `/${toPosix(relative(root, file))}` : `/@fs/${toPosix(file).replace(/^\//, '')}`
}

function servePage(server: ViteServer, request: BundlerRequest): Middleware {
  const { base, root } = server.config
  const load = (file: string): string => `() => import(${literal(base + encodeURI(urlOf(root, file).slice(1)))})`
  return ({ url, headers }, response, next) => {
    const specFile = decodeURI(String(headers[SPEC_HEADER]))
    if (url !== `${base}index.html` || !request.specs.some(({ absolute }) => absolute === specFile)) return next()
    const script = `<script type="module">${kickstart(`[${filesFor(request, specFile).map(load).join()}]`)}</script>`
    server
      .transformIndexHtml('/index.html', readIndexHtml(request.settings))
      .then((html) => response.writeHead(200, HTML_HEADERS).end(withTags(html, script)), next)
  }
}

/** In the app, `/logo.svg` is a file of the public folder or the project. Here Vite's base lies between. */
function serveFromRoot({ config: { base, root, publicDir } }: ViteServer): Middleware {
  return (request, _response, next) => {
    const url = fromAppRoot(request.url)
    const path = decodeURIComponent(url.split('?')[0])
    const isFile = [publicDir, root].some((folder) => folder && kindOf(join(folder, path)) === 'file')
    if (isFile && !url.startsWith(base)) request.url = base + url.slice(1)
    next()
  }
}

function leylandPlugin(request: BundlerRequest): object {
  return {
    name: 'leyland',
    enforce: 'pre',
    // These are set here since merging can't take a setting away.
    config(config: { server?: object }) {
      config.server = { ...config.server, watch: null, https: undefined, origin: undefined, open: false, hmr: false }
    },
    configureServer(server: ViteServer) {
      server.middlewares.use(servePage(server, request))
      server.middlewares.use(serveFromRoot(server))
    },
  }
}

/** The modules that the page's own tags load. */
function scriptsOf(html: string): string[] {
  const sources = html.matchAll(/<script\b(?=[^>]*type="module")[^>]*\bsrc="(\/[^"/][^"]*)"/g)
  return [...sources].map(([, source]) => source)
}

export async function startVite(request: BundlerRequest): Promise<DevServer> {
  const { settings, specs } = request
  const { projectRoot: root } = settings
  const html = readIndexHtml(settings)
  const vite = await importVite(root)
  const config = vite.mergeConfig(await ownConfig(request), {
    root,
    base: `${settings.devServerPublicPathRoute}/`,
    appType: 'custom',
    // The app's own dev server may be running, with other dependencies optimised.
    cacheDir: join(cacheFolderOf(root), 'vite'),
    logLevel: 'warn',
    clearScreen: false,
    optimizeDeps: { entries: [] },
    resolve: { alias: [{ find: ADAPTER_REQUEST, replacement: `${toPosix(placeAdapters(root))}/$1.js` }] },
    server: { host: '127.0.0.1', port: settings.port ?? (await freePort()), preTransformRequests: false },
    plugins: [leylandPlugin(request)],
  })
  const server = await vite.createServer(config)
  const graph = new ViteGraph(server)
  await server.listen()
  const urlsFor = (specFile: string): string[] => filesFor(request, specFile).map((file) => urlOf(root, file))
  const urls = [...scriptsOf(html), ...specs.flatMap(({ absolute }) => urlsFor(absolute))]
  await graph.load(urls)
  return {
    port: (server.httpServer.address() as AddressInfo).port,
    faultOf: async (specFile) => graph.faultOf(urlsFor(specFile)),
    inputsOf: () => ownFiles(graph.files),
    refresh(files) {
      for (const file of files) graph.forget(file)
      return graph.load(urls)
    },
    close: () => server.close(),
  }
}
