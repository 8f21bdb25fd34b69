import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { DevServerRequest } from '../protocol/dev-server'
import type { BrowserInfo, Settings, TestingType } from '../protocol/settings'
import { UserError } from '../protocol/user-error'
import { cypressManifest } from '../system/cypress-manifest'
import { displayPath, readBytes, SAVE_AS_UTF8, scratchFolder } from '../system/files'
import { decodeScript } from '../system/script-text'
import { markedEncoding } from '../system/text'
import { isDictionary, type Dictionary } from '../system/values'
import * as is from './checks'
import type { LifecycleEvent, LoadRequest } from './child/api'
import { ConfigProcess, type ConfigProcessOutput } from './config-process'
import { readEnvFile, readVariables } from './environment'
import { OPTIONS } from './options'
import { cypressVersionOf, declaredCypressVersion, findConfigFile, nearestManifest } from './project-files'
import { changesBetween, flattenFor, resolveSettings, type Layer } from './resolve'
import { plainRetries } from './retries'
import { validateOptions } from './validate'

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
    const version = cypressVersionOf(projectRoot)
    const { config, hasSetup } = await this.loadConfigFile(version)
    const layer = (from: Layer['from'], values: Dictionary, source: string): Layer => {
      validateOptions(values, source, warn)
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
      ...{ projectRoot, configFile: this.configFile, version, testingType, isInteractive: this.request.isInteractive },
      browsers: await browsers,
      additionalIgnorePattern: testingType === 'component' ? e2eSpecs : [],
    }
    if (hasSetup) {
      const changes = await this.runSetup(resolveSettings(layers, facts).settings)
      layers.push(layer('plugin', changes, 'what setupNodeEvents returned'))
    }
    const { settings, missingSupport } = resolveSettings(layers, facts)
    if (missingSupport) throw missingSupport
    const visibilityStrategy =
      settings.visibilityStrategy ?? visibilityStrategyOf(declaredCypressVersion(projectRoot), settings)
    return { ...settings, visibilityStrategy, retries: plainRetries(settings.retries, warn) }
  }

  private async runSetup(settings: Settings): Promise<Dictionary> {
    const { returned, events } = await this.plugins.call('setup', settings)
    this.setupSteps.push(() => this.plugins.call('setup', settings))
    this.events = events
    if (!isDictionary(returned)) return {}
    const { resolved, ...changes } = changesBetween(settings, flattenFor(settings.testingType, returned))
    if ('browsers' in changes && !is.browsers.accepts(changes.browsers)) {
      throw new UserError(`\`browsers\` in what setupNodeEvents returned must be ${is.browsers.expected}.`)
    }
    return changes
  }

  private async loadConfigFile(version: string): Promise<{ config: Dictionary; hasSetup: boolean }> {
    let request = await this.loadRequest(version)
    this.setupSteps.push(() => this.plugins.call('load', request))
    let outcome = await this.plugins.call('load', request)
    if ('failure' in outcome && outcome.transpilingMayHelp && !request.transpile) {
      // Node remembers modules that failed, so the second try needs a new process.
      await this.plugins.close()
      this.plugins = new ConfigProcess(this.request.projectRoot, this.request)
      outcome = await this.plugins.call('load', (request = { ...request, transpile: true }))
    }
    if ('failure' in outcome) throw new UserError(`${this.configName} could not be loaded.\n\n${outcome.failure}`)
    return outcome
  }

  private async loadRequest(version: string): Promise<LoadRequest> {
    const { configFile } = this
    const extension = extname(configFile)
    const followsPackage = ['.js', '.ts'].includes(extension)
    const isModule = followsPackage ? nearestManifest(dirname(configFile)).type === 'module' : /^\.m/.test(extension)
    const hasModuleSyntax = /^\s*(import\s+[\w{*'"]|export\s)/m.test(await this.readSource())

    const manifestFile = join(scratchFolder(), 'cypress', 'package.json')
    mkdirSync(dirname(manifestFile), { recursive: true })
    writeFileSync(manifestFile, JSON.stringify(cypressManifest(version)))
    const transpile = extension.endsWith('ts') || (hasModuleSyntax && !isModule)
    return { configFile, manifestFile, isModule, transpile, testingType: this.request.testingType }
  }

  private readSource(): Promise<string> {
    const bytes = readBytes(this.configFile)
    const encoding = markedEncoding(bytes) ?? 'UTF-8'
    if (encoding !== 'UTF-8') {
      throw new UserError(`${this.configName} is saved as ${encoding}, which Node.js can't run. ${SAVE_AS_UTF8}`)
    }
    return decodeScript(bytes, this.configName)
  }
}

/** Each Cypress version has its own idea of what is hidden. A project that names none gets both. */
function visibilityStrategyOf(version: string | undefined, settings: Settings): Settings['visibilityStrategy'] {
  if (settings.experimentalFastVisibility) return 'modern'
  return version === undefined ? null : parseInt(version) < 16 ? 'legacy' : 'modern'
}
