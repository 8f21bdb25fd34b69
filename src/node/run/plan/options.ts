import { resolve } from 'node:path'
import { findProjectRoot } from '../../config/project-files'
import { flattenFor } from '../../config/resolve'
import { parsePairs, splitList } from '../../config/text-values'
import type { Warn } from '../../config/validate'
import type { TestingType } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import type { Strictness } from '../../report/strictness'
import { didYouMean } from '../../system/suggest'
import { isDictionary, mergeAll, toList, withoutUndefined, type Dictionary } from '../../system/values'
import { readChangeOptions, type ChangeOptions } from './change-options'
import { readSharing, type Sharing } from './sharing-options'

type Pairs = string | Dictionary | (string | Dictionary)[]

/** What the command line gives, which is also what the module API takes. */
export interface RunOptions extends Strictness {
  autoCancelAfterFailures?: number | string | false
  browser?: string
  ciBuildId?: string
  component?: boolean
  config?: Pairs
  configFile?: string
  e2e?: boolean
  env?: Pairs
  exit?: boolean
  expose?: Pairs
  fastForward?: boolean | string
  group?: string
  headed?: boolean
  headless?: boolean
  /** The name of `excludeSpecPattern` up to Cypress 9. */
  ignoreTestFiles?: string | string[]
  key?: string
  parallel?: boolean
  passWithNoTests?: boolean
  port?: number | string
  posixExitCodes?: boolean
  project?: string
  quiet?: boolean
  record?: boolean | string
  reporter?: string | string[]
  reporterOptions?: Pairs
  runnerUi?: boolean
  slowTestThreshold?: number
  spec?: string | string[]
  tag?: string | string[]
  testingType?: string
  trace?: string
  workers?: number | string
  shard?: string
  queue?: string
  grep?: string
  bail?: boolean | number | string
  lastFailed?: boolean
  changed?: boolean | string
  trackImpact?: boolean
  list?: boolean
  watch?: boolean
  repeat?: number | string
  updateSnapshots?: boolean
  detached?: boolean
  global?: boolean
}

/** Options after parsing and checking. */
export interface RunRequest extends Sharing, ChangeOptions, Strictness {
  /** Where the command was typed. `specs` are relative to it. */
  cwd: string
  projectRoot: string
  configFile?: string
  testingType: TestingType
  overrides: Dictionary
  specs: string[]
  /** Those after the first, which is the `reporter` option. */
  moreReporters: string[]
  browser?: string
  headed: boolean
  quiet: boolean
  passWithNoTests: boolean
  group?: string
  tag?: string
}

const CLOUD_OPTIONS = ['record', 'key', 'parallel', 'group', 'tag', 'ciBuildId', 'autoCancelAfterFailures'] as const
const OPTION_NAMES: (keyof RunOptions)[] = [
  ...CLOUD_OPTIONS,
  ...(['workers', 'shard', 'queue', 'grep', 'bail', 'lastFailed', 'repeat'] as const),
  ...(['changed', 'trackImpact', 'list', 'watch'] as const),
  ...(['component', 'e2e', 'ignoreTestFiles', 'forbidOnly', 'failOnFlaky', 'fastForward'] as const),
  ...(['browser', 'config', 'configFile', 'env', 'exit', 'expose', 'headed', 'headless', 'passWithNoTests'] as const),
  ...(['port', 'posixExitCodes', 'project', 'quiet', 'reporter', 'reporterOptions', 'runnerUi'] as const),
  ...(['slowTestThreshold', 'spec', 'testingType', 'trace', 'updateSnapshots', 'detached', 'global'] as const),
]

function warnOfIdleOptions(options: RunOptions, warn: Warn): void {
  // The builder of @cypress/schematic passes on its own options too.
  const isFromBuilder = 'projectPath' in options && 'devServerBaseUrl' in options
  for (const name of isFromBuilder ? [] : Object.keys(options)) {
    if ((OPTION_NAMES as string[]).includes(name)) continue
    warn(`\`${name}\` is not an option of run() and has no effect.${didYouMean(name, OPTION_NAMES)}`)
  }
  const used = options.queue || options.shard ? ['parallel', 'ciBuildId', 'group'] : []
  const cloudFlags = CLOUD_OPTIONS.filter(
    (name) => options[name] && options[name] !== 'false' && !used.includes(name),
  ).map((name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`)
  if (cloudFlags.length > 0) {
    const sharing = cloudFlags.includes('--parallel')
      ? ' This machine runs every spec; divide them with --shard or --queue.'
      : ''
    warn(`Leyland doesn't use Cypress Cloud, so nothing is recorded. Ignored: ${cloudFlags.join(', ')}.${sharing}`)
  }
  if (options.exit === false)
    warn('--no-exit is not supported: the browser closes when the run ends. Use `leyland open`.')
  if (options.detached) warn('--detached is not supported: the viewer stays attached to this terminal.')
  if (options.global) warn('--global is not supported: the viewer opens one project.')
  if (options.runnerUi) warn('--runner-ui has no effect: a run draws no command log beside the app.')
}

/** A flag that is given several times adds up. */
function readPairs(given: Pairs | undefined, flag: string, warn: Warn): Dictionary {
  const parts = toList(given).map((part) => (isDictionary(part) ? part : parsePairs(String(part), flag, warn)))
  return mergeAll(parts)
}

const asNumber = (given: unknown): unknown => (typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : given)

function readOverrides(options: RunOptions, testingType: TestingType, warn: Warn): Dictionary {
  const config = flattenFor(testingType, readPairs(options.config, '--config', warn))
  const addedTo = (name: 'env' | 'expose'): unknown =>
    options[name] ? { ...(config[name] as Dictionary), ...readPairs(options[name], `--${name}`, warn) } : undefined
  const { port, reporter, reporterOptions, slowTestThreshold, trace, updateSnapshots } = options
  const flags = withoutUndefined({
    env: addedTo('env'),
    expose: addedTo('expose'),
    port: asNumber(port),
    workers: asNumber(options.workers),
    reporter: toList(reporter)[0],
    excludeSpecPattern: options.ignoreTestFiles,
    reporterOptions: reporterOptions ? readPairs(reporterOptions, '--reporter-options', warn) : undefined,
    fastForward: options.fastForward,
    slowTestThreshold,
    trace,
    updateSnapshots,
  })
  return { ...config, ...flags }
}

function readSpecs(given: RunOptions['spec']): string[] {
  const unwrapped = (text: string): string => text.trim().replace(/^(['"])(.*)\1$/s, '$2')
  return toList(given)
    .flatMap((text) => splitList(unwrapped(String(text)).replace(/^\[(.*)\]$/s, '$1')))
    .map(unwrapped)
    .filter(Boolean)
}

/** Cypress starts a virtual display there, so CI scripts that say --headed have never needed a real one. */
function canShowWindow(warn: Warn): boolean {
  if (process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return true
  warn('--headed has no display to show a window on, so the browser is hidden. For a virtual one, use xvfb-run.')
  return false
}

/** The GitHub Action says `component: true`, and the documentation `testingType`. */
function readTestingType({ component, e2e, testingType = component ? 'component' : 'e2e' }: RunOptions): TestingType {
  if (testingType !== 'e2e' && testingType !== 'component') {
    throw new UserError(`\`testingType\` must be 'e2e' or 'component', but it is ${JSON.stringify(testingType)}.`)
  }
  if (testingType === 'e2e' ? component : e2e)
    throw new UserError(
      'The options ask for both end-to-end and component specs. A run takes one kind: pass only `testingType`.',
    )
  return testingType
}

export function readRunOptions(options: RunOptions, warn: Warn): RunRequest {
  const testingType = readTestingType(options)
  if (options.headed && options.headless)
    throw new UserError('--headed and --headless contradict each other. Pass one.')
  warnOfIdleOptions(options, warn)
  return {
    ...readSharing(options),
    ...readChangeOptions(options),
    cwd: process.cwd(),
    projectRoot: findProjectRoot(resolve(options.project ?? '.')),
    configFile: options.configFile,
    overrides: readOverrides(options, testingType, warn),
    testingType,
    specs: readSpecs(options.spec),
    moreReporters: toList(options.reporter).slice(1),
    forbidOnly: Boolean(options.forbidOnly),
    failOnFlaky: Boolean(options.failOnFlaky),
    browser: options.browser && /[\\/]/.test(options.browser) ? resolve(options.browser) : options.browser,
    headed: options.headed === true && canShowWindow(warn),
    quiet: options.quiet === true,
    passWithNoTests: options.passWithNoTests === true,
    group: options.group,
    tag: options.tag && toList(options.tag).join(','),
  }
}
