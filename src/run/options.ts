import { resolve } from 'node:path'
import { findProjectRoot } from '../config/project-files'
import { flattenFor } from '../config/resolve'
import { parsePairs, splitList } from '../config/text-values'
import type { Warn } from '../config/validate'
import type { TestingType } from '../protocol/settings'
import { UserError } from '../protocol/user-error'
import { didYouMean } from '../system/suggest'
import { isDictionary, toList, withoutUndefined, type Dictionary } from '../system/values'

type Pairs = string | Dictionary | (string | Dictionary)[]

/** What the command line gives, which is also what the module API takes. */
export interface RunOptions {
  autoCancelAfterFailures?: number | string | false
  browser?: string
  ciBuildId?: string
  config?: Pairs
  configFile?: string
  env?: Pairs
  exit?: boolean
  expose?: Pairs
  group?: string
  headed?: boolean
  headless?: boolean
  key?: string
  parallel?: boolean
  passWithNoTests?: boolean
  port?: number | string
  posixExitCodes?: boolean
  project?: string
  quiet?: boolean
  record?: boolean | string
  reporter?: string
  reporterOptions?: Pairs
  runnerUi?: boolean
  slowTestThreshold?: number
  spec?: string | string[]
  tag?: string | string[]
  testingType?: string
  updateSnapshots?: boolean
}

/** Options after parsing and checking. */
export interface RunRequest {
  /** Where the command was typed. `specs` are relative to it. */
  cwd: string
  projectRoot: string
  configFile?: string
  testingType: TestingType
  overrides: Dictionary
  specs: string[]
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
  ...(['browser', 'config', 'configFile', 'env', 'exit', 'expose', 'headed', 'headless', 'passWithNoTests'] as const),
  ...(['port', 'posixExitCodes', 'project', 'quiet', 'reporter', 'reporterOptions', 'runnerUi'] as const),
  ...(['slowTestThreshold', 'spec', 'testingType', 'updateSnapshots'] as const),
]

function warnOfIdleOptions(options: RunOptions, warn: Warn): void {
  for (const name of Object.keys(options)) {
    if ((OPTION_NAMES as string[]).includes(name)) continue
    warn(`\`${name}\` is not an option of run() and has no effect.${didYouMean(name, OPTION_NAMES)}`)
  }
  const cloudFlags = CLOUD_OPTIONS.filter((name) => options[name] && options[name] !== 'false').map(
    (name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
  )
  if (cloudFlags.length > 0) {
    const sharing = options.parallel ? ' This machine runs every spec; divide them with --spec or cypress-split.' : ''
    warn(`Leyland doesn't use Cypress Cloud, so nothing is recorded. Ignored: ${cloudFlags.join(', ')}.${sharing}`)
  }
  if (options.exit === false) warn('--no-exit is not supported yet: the browser closes when the run ends.')
  if (options.runnerUi) warn('--runner-ui has no effect: a run draws no command log beside the app.')
}

/** A flag that is given several times adds up. */
function readPairs(given: Pairs | undefined, flag: string, warn: Warn): Dictionary {
  const parts = toList(given).map((part) => (isDictionary(part) ? part : parsePairs(String(part), flag, warn)))
  return Object.assign({}, ...parts) as Dictionary
}

function readOverrides(options: RunOptions, testingType: TestingType, warn: Warn): Dictionary {
  const config = flattenFor(testingType, readPairs(options.config, '--config', warn))
  const addedTo = (name: 'env' | 'expose'): unknown =>
    options[name] ? { ...(config[name] as Dictionary), ...readPairs(options[name], `--${name}`, warn) } : undefined
  const { port, reporter, reporterOptions, slowTestThreshold, updateSnapshots } = options
  const flags = withoutUndefined({
    env: addedTo('env'),
    expose: addedTo('expose'),
    port: typeof port === 'string' && /^\d+$/.test(port) ? Number(port) : port,
    reporter,
    reporterOptions: reporterOptions ? readPairs(reporterOptions, '--reporter-options', warn) : undefined,
    slowTestThreshold,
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

export function readRunOptions(options: RunOptions, warn: Warn): RunRequest {
  const { testingType = 'e2e' } = options
  if (testingType !== 'e2e' && testingType !== 'component') {
    throw new UserError(`\`testingType\` must be 'e2e' or 'component', but it is ${JSON.stringify(testingType)}.`)
  }
  if (options.headed && options.headless)
    throw new UserError('--headed and --headless contradict each other. Pass one.')
  warnOfIdleOptions(options, warn)
  return {
    cwd: process.cwd(),
    projectRoot: findProjectRoot(resolve(options.project ?? '.')),
    configFile: options.configFile,
    overrides: readOverrides(options, testingType, warn),
    testingType,
    specs: readSpecs(options.spec),
    browser: options.browser && /[\\/]/.test(options.browser) ? resolve(options.browser) : options.browser,
    headed: options.headed === true || options.headless === false,
    quiet: options.quiet === true,
    passWithNoTests: options.passWithNoTests === true,
    group: options.group,
    tag: options.tag && toList(options.tag).join(','),
  }
}
