import { createBirpc } from 'birpc'
import { describeThrown } from '../../system/describe-thrown'
import { exitWhenFlushed, tolerateClosedOutput } from '../../system/exit'
import { isDictionary, messageOf, type Dictionary } from '../../system/values'
import type { ConfigProcessApi, LoadOutcome, LoadRequest, RunnerApi } from './api'
import { describeLoadFailure, loadConfig, transpilingMayHelp } from './load-config'
import { guarded, NodeEvents } from './node-events'

type Setup = (on: NodeEvents['on'], config: Dictionary) => unknown

/** JSON, less what it can't hold: configs carry bundler settings with cycles and big integers. */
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

function shapeFault(config: unknown): string | undefined {
  if (!isDictionary(config)) return 'It must export an object, as `module.exports = { e2e: {} }` does.'
  if (config.e2e === undefined) return undefined
  if (!isDictionary(config.e2e)) return '`e2e` must be an object.'
  const setup = config.e2e.setupNodeEvents
  return setup && typeof setup !== 'function' ? '`e2e.setupNodeEvents` must be a function.' : undefined
}

/** The main program of the process that runs the config file and its node events. */
export function serveConfig(): void {
  const send = process.send?.bind(process)
  const events = new NodeEvents((message) => void runner.warn.asEvent(message))
  let setup: Setup | undefined

  async function load(request: LoadRequest): Promise<LoadOutcome> {
    try {
      const exported = await loadConfig(request)
      const fault = shapeFault(exported)
      if (fault) return { failure: fault, transpilingMayHelp: false }
      const { component, ...config } = exported as Dictionary
      const owner = [config.e2e, config].filter(isDictionary).find((one) => typeof one.setupNodeEvents === 'function')
      setup = (owner?.setupNodeEvents as Setup | undefined)?.bind(owner)
      return { config: asData(config) as Dictionary, hasSetup: setup !== undefined }
    } catch (thrown) {
      return { failure: describeLoadFailure(thrown, request), transpilingMayHelp: transpilingMayHelp(thrown) }
    }
  }

  const api: ConfigProcessApi = {
    load,
    async setup(settings) {
      const returned = await guarded('`setupNodeEvents` threw an error:\n\n', () => setup?.(events.on, settings))
      return { returned: asData(returned), events: events.registered }
    },
    emit: (event, args) => events.emit(event, args),
    task: (name, { argument }) => events.task(name, argument),
    beforeBrowserLaunch: (browser, options) => events.beforeBrowserLaunch(browser, options),
    afterScreenshot: (details) => events.afterScreenshot(details),
    preprocess: (filePath, outputPath) => events.preprocess(filePath, outputPath),
  }
  const runner = createBirpc<RunnerApi, ConfigProcessApi>(api, {
    post: (message: { e?: unknown }) =>
      process.connected && send?.({ ...message, e: message.e && messageOf(message.e) }),
    on: (receive) => process.on('message', receive),
    timeout: -1,
  })

  const crash = (thrown: unknown): void => {
    const exit = (): Promise<never> => exitWhenFlushed(1)
    runner.crashed(describeThrown(thrown, process.cwd())).then(exit, exit)
    if (!process.connected) void exit()
  }
  process.on('uncaughtException', crash)
  process.on('unhandledRejection', crash)
  process.on('disconnect', () => {
    events.close()
    void exitWhenFlushed(0)
  })
  process.setSourceMapsEnabled(true)
  tolerateClosedOutput()
}
