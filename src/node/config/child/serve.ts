import { createBirpc } from 'birpc'
import type { DevServer, StartDevServer } from '../../../shared/protocol/dev-server'
import type { Settings, TestingType } from '../../../shared/protocol/settings'
import { describeThrown } from '../../system/describe-thrown'
import { exitWhenFlushed, tolerateClosedOutput } from '../../system/exit'
import { ignore } from '../../system/log'
import { isDictionary, messageOf, type Dictionary } from '../../system/values'
import { asWorker } from '../../system/worker-index'
import { onForVersion } from '../compat/old-launch-handler'
import type { ConfigProcessApi, LoadOutcome, LoadRequest, RunnerApi } from './api'
import { describeLoadFailure, loadConfig, remedyFor } from './load-config'
import { guarded, NodeEvents } from './node-events'

type Setup = (on: NodeEvents['on'], config: Settings) => unknown

/** Copies a value as JSON, without failing on the cycles and big integers that bundlers' settings can hold. */
function asData(value: unknown): unknown {
  const ancestors: unknown[] = []
  const json = JSON.stringify(value, function (this: unknown, _key, item: unknown) {
    if (typeof item === 'bigint') return String(item)
    if (typeof item !== 'object' || item === null) return item
    ancestors.length = ancestors.indexOf(this) + 1
    if (ancestors.includes(item)) return undefined
    ancestors.push(item)
    return item
  })
  return json === undefined ? undefined : JSON.parse(json)
}

function shapeFault(config: unknown, testingType: TestingType): string | undefined {
  if (!isDictionary(config)) return `It must export an object, as \`module.exports = { ${testingType}: {} }\` does.`
  const block = config[testingType]
  if (block === undefined) return undefined
  if (!isDictionary(block)) return `\`${testingType}\` must be an object.`
  const setup = block.setupNodeEvents
  return setup && typeof setup !== 'function' ? `\`${testingType}.setupNodeEvents\` must be a function.` : undefined
}

/** A bundler's whole config stays in this process. */
function withoutBundlerConfig({ component, ...config }: Dictionary): Dictionary {
  if (!isDictionary(component)) return config
  const { devServer, devServerConfig, ...options } = component
  const { framework, bundler } = isDictionary(devServer) ? devServer : ({} as Dictionary)
  return { ...config, component: { ...options, devServer: { framework, bundler } } }
}

function exitAfter(doing: string, code: number): (error: unknown) => void {
  return (error) => {
    ignore(doing)(error)
    exitWhenFlushed(code)
  }
}

/** The main program of the process that runs the config file and its node events. */
export function serveConfig(startDevServer: StartDevServer): void {
  const send = process.send?.bind(process)
  const warn = (message: string): void => void runner.warn.asEvent(message).catch(ignore('sending a warning'))
  const events = new NodeEvents(warn)
  const rerun = (): void => void runner.rerun.asEvent().catch(ignore('asking for a rerun'))
  let isWatching = false
  let setup: Setup | undefined
  let block: Dictionary = {}
  let devServer: DevServer | undefined

  async function load(request: LoadRequest): Promise<LoadOutcome> {
    try {
      const exported = await loadConfig(request)
      if (request.isPluginsFile) {
        const failure = 'It must export a function, as `module.exports = (on, config) => {}` does.'
        setup = exported as Setup
        return typeof setup === 'function' ? { config: {}, hasSetup: true } : { failure }
      }
      const fault = shapeFault(exported, request.testingType)
      if (fault) return { failure: fault }
      const config = exported as Dictionary
      block = (config[request.testingType] ?? {}) as Dictionary
      const owner = [block, config].find((one) => typeof one.setupNodeEvents === 'function')
      setup = (owner?.setupNodeEvents as Setup | undefined)?.bind(owner)
      return { config: asData(withoutBundlerConfig(config)) as Dictionary, hasSetup: setup !== undefined }
    } catch (thrown) {
      return { failure: describeLoadFailure(thrown, request), remedy: remedyFor(thrown, request) }
    }
  }

  const api: ConfigProcessApi = {
    load,
    async setup(settings) {
      isWatching = settings.isInteractive && settings.watchForFileChanges
      const returned = await guarded('`setupNodeEvents` threw an error:\n\n', () =>
        setup?.(onForVersion(events.on, settings.version), settings),
      )
      return { returned: asData(returned), events: events.registered }
    },
    emit: (event, args, worker = 0) => asWorker(worker, () => events.emit(event, args)),
    ping: () => {},
    task: (name, { argument }, worker) => asWorker(worker, () => events.task(name, argument)),
    beforeBrowserLaunch: (browser, options) => events.beforeBrowserLaunch(browser, options),
    afterScreenshot: (details) => events.afterScreenshot(details),
    preprocess: (filePath, outputPath) => events.preprocess(filePath, outputPath, isWatching ? rerun : undefined),
    async startDevServer(request) {
      await devServer?.close()
      const option = block.devServer ?? events.lastHandlerOf('dev-server:start')
      const start = (): Promise<DevServer> =>
        startDevServer({ ...request, option, customConfig: block.devServerConfig, warn, rerun })
      devServer = await guarded('The dev server could not start.\n\n', start)
      return devServer.port
    },
    buildFault: async (specFile) => devServer?.faultOf(specFile),
    buildInputs: (specFile) => devServer?.inputsOf(specFile) ?? [],
    rebuild: async (files) => devServer?.refresh(files),
  }
  const runner = createBirpc<RunnerApi, ConfigProcessApi>(api, {
    post: (message: { e?: unknown }) =>
      process.connected && send?.({ ...message, e: message.e && messageOf(message.e) }),
    on: (receive) => process.on('message', receive),
    timeout: -1,
  })

  const crash = (thrown: unknown): void => {
    const exit = (): void => exitWhenFlushed(1)
    runner.crashed(describeThrown(thrown, process.cwd())).then(exit, exitAfter('reporting a crash', 1))
    if (!process.connected) exit()
  }
  process.on('uncaughtException', crash)
  process.on('unhandledRejection', crash)
  process.on('disconnect', () => {
    events.close()
    Promise.resolve(devServer?.close()).then(() => exitWhenFlushed(0), exitAfter('closing the dev server', 0))
  })
  process.setSourceMapsEnabled(true)
  tolerateClosedOutput()
}
