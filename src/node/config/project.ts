import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { DevServerRequest } from '../../shared/protocol/dev-server'
import type { BrowserInfo, Settings, TestingType } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import { displayPath } from '../system/files'
import { isDictionary, type Dictionary } from '../system/values'
import * as is from './checks'
import type { LifecycleEvent } from './child/api'
import { followedVersion, type FollowedVersion } from './compat/followed-version'
import { isOldConfig, pluginsFileOf, readOldConfig, withoutOldOptions } from './compat/old-config'
import { isOldVersion, oldIsolation, withReplacements } from './compat/old-project'
import { ConfigProcess, type ConfigProcessOutput } from './config-process'
import { readEnvFile, readVariables } from './environment'
import { loadRequestFor } from './load-request'
import { OPTIONS } from './options'
import { findConfigFile } from './project-files'
import { changesBetween, flattenFor, resolveSettings, type Layer } from './resolve'
import { plainRetries } from './retries'
import { validateOptions, warnOfMisplacedOptions } from './validate'

export interface ProjectRequest extends ConfigProcessOutput {
  projectRoot: string
  configFile?: string
  testingType: TestingType
  isInteractive?: boolean
  /** Config values from the command line, `env` and `expose` among them. */
  overrides: Dictionary
}

const SLOW_LOAD_MS = 30_000
/** How long a task that has outlived its command may go on blocking the config process. */
const LONGEST_BLOCK_MS = 5000

/** A project's settings, and the process that holds its node events. */
export class Project {
  /** The node events that have a handler. */
  events: string[] = []
  plugins: ConfigProcess
  readonly followed: FollowedVersion
  private readonly configFile: string
  private readonly configName: string
  /** The tasks that are running, each with the worker that called it. */
  private readonly tasks = new Set<{ name: string; workerIndex: number }>()
  /** What has set the config process up, to do again should it have to be replaced. */
  private readonly setupSteps: (() => Promise<unknown>)[] = []
  private restarting: Promise<void> = Promise.resolve()

  /** Starts the config process at once, as it is the slowest part of starting a run. */
  constructor(private readonly request: ProjectRequest) {
    this.configFile = findConfigFile(request.projectRoot, request.configFile)
    this.configName = displayPath(request.projectRoot, this.configFile)
    this.followed = followedVersion(request.projectRoot, this.configFile)
    this.plugins = new ConfigProcess(request.projectRoot, request)
  }

  async task(name: string, argument: unknown, workerIndex: number): Promise<unknown> {
    await this.restarting
    const task = { name, workerIndex }
    this.tasks.add(task)
    return this.plugins.call('task', name, { argument }, workerIndex).finally(() => this.tasks.delete(task))
  }

  async emit(event: LifecycleEvent, args: unknown[], workerIndex = 0): Promise<void> {
    await (this.restarting = this.restarting.then(() => this.replaceIfBlocked(workerIndex)))
    return this.plugins.call('emit', event, args, workerIndex)
  }

  /** Resolves to its port. */
  async startDevServer({ settings, specs }: DevServerRequest): Promise<number> {
    const port = await this.plugins.call('startDevServer', { settings, specs })
    this.setupSteps.push(() => this.plugins.call('startDevServer', { settings: { ...settings, port }, specs }))
    return port
  }

  /** A task that is still running when its spec has ended may be in an endless loop, which would hold up all the rest. */
  private async replaceIfBlocked(workerIndex: number): Promise<void> {
    const left = [...this.tasks].find((task) => task.workerIndex === workerIndex)
    if (!left) return
    const answer = this.plugins.call('ping').then(() => true)
    if (await Promise.race([answer, sleep(LONGEST_BLOCK_MS, false, { ref: false })]))
      return void this.tasks.delete(left)
    this.request.warn(
      `The task \`${left.name}\` has blocked the process that runs ${this.configName}, so that was started again.`,
    )
    await this.plugins.close()
    this.plugins = new ConfigProcess(this.request.projectRoot, this.request)
    for (const step of this.setupSteps) await step()
  }

  async loadSettings(browsers: Promise<BrowserInfo[]>): Promise<Settings> {
    const stillLoading = `${this.configName} is taking long to load. Check that its promises, and those of setupNodeEvents, settle.`
    const reminder = setTimeout(() => this.request.warn(stillLoading), SLOW_LOAD_MS)
    return this.resolve(browsers).finally(() => clearTimeout(reminder))
  }

  private async resolve(browsers: Promise<BrowserInfo[]>): Promise<Settings> {
    const { projectRoot, overrides, testingType, warn } = this.request
    const { version, reason } = this.followed
    const isOld = isOldConfig(this.configFile)
    const { config, hasSetup } = await (isOld ? this.loadOldConfig() : this.loadScript(this.configFile))
    if (!isOld) warnOfMisplacedOptions(config, this.configName, warn)
    const layer = (from: Layer['from'], values: Dictionary, source: string): Layer => {
      validateOptions(isOld ? withoutOldOptions(values) : values, source, warn, version)
      return { from, values }
    }
    const layers = [
      layer('config', flattenFor(testingType, config), this.configName),
      layer('envFile', { env: readEnvFile(projectRoot) }, 'cypress.env.json'),
      layer('env', readVariables(process.env), 'the CYPRESS_ environment variables'),
      layer('cli', overrides, 'the command line'),
    ]
    const e2eSpecs = (isDictionary(config.e2e) ? config.e2e.specPattern : undefined) ?? OPTIONS.specPattern.default
    const facts = {
      projectRoot,
      configFile: this.configFile,
      version,
      testingType,
      isInteractive: this.request.isInteractive,
      browsers: await browsers,
      additionalIgnorePattern: testingType === 'component' ? e2eSpecs : [],
    }
    const resolveLayers = (): ReturnType<typeof resolveSettings> =>
      resolveSettings(isOld ? withReplacements(layers, projectRoot) : layers, facts)
    if (hasSetup) {
      // The config file's own values, from which Nx tells what a flag has changed.
      const rawJson = { ...config, ...layers[0].values, projectRoot, envFile: layers[1].values.env }
      const changes = await this.runSetup({ ...resolveLayers().settings, rawJson })
      layers.push(layer('plugin', changes, 'what setupNodeEvents returned'))
    }
    const { settings, missingSupport } = resolveLayers()
    if (missingSupport) throw missingSupport
    const visibilityStrategy = settings.visibilityStrategy ?? visibilityStrategyOf(reason && version, settings)
    const retries = plainRetries(settings.retries, warn)
    return { ...settings, ...oldIsolation(settings), namesVersion: reason !== undefined, visibilityStrategy, retries }
  }

  private async runSetup(settings: Settings & { rawJson: Dictionary }): Promise<Dictionary> {
    const { returned, events } = await this.plugins.call('setup', settings)
    this.setupSteps.push(() => this.plugins.call('setup', settings))
    this.events = events
    if (!isDictionary(returned)) return {}
    const { resolved, rawJson, ...changes } = changesBetween(
      { ...settings },
      flattenFor(settings.testingType, returned),
    )
    if ('browsers' in changes && !is.browsers.accepts(changes.browsers)) {
      throw new UserError(`\`browsers\` in what setupNodeEvents returned must be ${is.browsers.expected}.`)
    }
    return changes
  }

  /** The line that tells an old project how it is being run. */
  get versionNotice(): string | undefined {
    const { version, reason } = this.followed
    return isOldVersion(version) ? `Following Cypress ${version}, ${reason}.` : undefined
  }

  private async loadOldConfig(): Promise<{ config: Dictionary; hasSetup: boolean }> {
    const { projectRoot, testingType, overrides } = this.request
    if (testingType === 'component') {
      throw new UserError(
        `Component specs need a \`component\` block with a dev server, which ${this.configName} can't hold. Run \`leyland migrate\`, then add one.`,
      )
    }
    const config = readOldConfig(this.configFile)
    const pluginsFile = pluginsFileOf(projectRoot, { ...flattenFor('e2e', config), ...overrides }, this.configFile)
    if (pluginsFile) await this.loadScript(resolve(projectRoot, pluginsFile), { isPluginsFile: true })
    return { config, hasSetup: pluginsFile !== undefined }
  }

  private async loadScript(
    file: string,
    { isPluginsFile = false } = {},
  ): Promise<{ config: Dictionary; hasSetup: boolean }> {
    const name = displayPath(this.request.projectRoot, file)
    let request = {
      ...(await loadRequestFor(file, name, this.followed.version, this.request.testingType)),
      isPluginsFile,
    }
    this.setupSteps.push(() => this.plugins.call('load', request))
    let outcome = await this.plugins.call('load', request)
    while ('failure' in outcome && outcome.remedy) {
      // Node remembers modules that failed, so another try needs a new process.
      await this.plugins.close()
      this.plugins = new ConfigProcess(this.request.projectRoot, this.request)
      outcome = await this.plugins.call('load', (request = { ...request, ...outcome.remedy }))
    }
    if ('failure' in outcome) throw new UserError(`${name} could not be loaded.\n\n${outcome.failure}`)
    return outcome
  }
}

/** Each Cypress version has its own idea of what is hidden. A project that names none gets both. */
function visibilityStrategyOf(version: string | undefined, settings: Settings): Settings['visibilityStrategy'] {
  if (settings.experimentalFastVisibility) return 'modern'
  return version === undefined ? null : parseInt(version) < 16 ? 'legacy' : 'modern'
}
