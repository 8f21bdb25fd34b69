import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline/promises'
import * as is from '../../config/checks'
import { findProjectRoot, hasConfigFile } from '../../config/project-files'
import { UserError } from '../../../shared/protocol/user-error'
import { writeIfAbsent } from '../../system/files'
import { addCommand } from '../package-manager'
import { scaffold, type Choices } from '../scaffold'
import { detectProject, type Detected } from './detect'
import type { Bundler, Framework } from './frameworks'

export interface InitOptions {
  project?: string
  e2e?: boolean
  component?: boolean
  framework?: string
  bundler?: string
  language?: string
  baseUrl?: string
  yes?: boolean
}

/** Gives the answer, which is the suggestion when nobody is there to ask. */
type Ask = (question: string, answers: string[], suggestion: string) => Promise<string>

const askOnTerminal: Ask = async (question, answers, suggestion) => {
  if (answers.length === 1) return suggestion
  const terminal = createInterface({ input: process.stdin, output: process.stdout })
  try {
    for (;;) {
      const typed = await terminal.question(`${question} (${answers.join(', ')}) [${suggestion}] `)
      const answer = answers.find((one) => one.startsWith(typed.trim().toLowerCase() || suggestion))
      if (answer) return answer
    }
  } catch {
    throw new UserError('Nothing was written.')
  } finally {
    terminal.close()
  }
}

function ensureAmong(flag: string, given: string, allowed: string[]): string {
  if (allowed.includes(given)) return given
  throw new UserError(`${flag} must be one of ${allowed.join(', ')}, but it is "${given}".`)
}

async function chooseComponent(
  detected: Detected,
  options: InitOptions,
  ask: Ask,
): Promise<[Framework, Bundler] | undefined> {
  const types = detected.frameworks.map(({ type }) => type)
  const type =
    options.framework ??
    (await ask('Component testing for which framework?', [...types, 'none'], detected.framework?.type ?? 'none'))
  if (type === 'none' && !options.component) return undefined
  if (type === 'none')
    throw new UserError(`No framework was found in package.json. Pass --framework with one of ${types.join(', ')}.`)
  const framework = detected.frameworks[types.indexOf(ensureAmong('--framework', type, types))]
  const { bundlers } = framework
  const usual = bundlers.find((name) => name === detected.bundler) ?? bundlers[0]
  const bundler = options.bundler ?? (await ask('Which bundler?', bundlers, usual))
  return [framework, ensureAmong(`--bundler for ${framework.name}`, bundler, bundlers) as Bundler]
}

/** These bring their own. */
const HAS_BUNDLER = ['next', 'angular']

function missingPackages(
  detected: Detected,
  component: [Framework, Bundler] | undefined,
  usesTypeScript: boolean,
): string[] {
  const [framework, bundler] = component ?? []
  const needed = [
    detected.packageName,
    ...(framework?.dependencies(bundler!) ?? []),
    ...(framework && !HAS_BUNDLER.includes(framework.type) ? [bundler!] : []),
    ...(usesTypeScript ? ['typescript'] : []),
  ]
  return [...new Set(needed)].filter((name) => !detected.has(name))
}

function writeNew(projectRoot: string, name: string, text: string): string {
  return writeIfAbsent(join(projectRoot, name), text) ? 'wrote' : 'kept '
}

/** `leyland init`. */
export async function init(options: InitOptions): Promise<void> {
  const projectRoot = findProjectRoot(resolve(options.project ?? ''))
  if (hasConfigFile(projectRoot))
    throw new UserError(
      `${projectRoot} has a config already. Use \`leyland run\`, or \`leyland migrate\` to replace Cypress.`,
    )
  if (options.baseUrl !== undefined && !is.url.accepts(options.baseUrl))
    throw new UserError(`--base-url must be ${is.url.expected}.`)
  const detected = detectProject(projectRoot, (message) => console.error(`Warning: ${message}`))
  const found = [
    detected.framework?.name,
    detected.bundler,
    detected.usesTypeScript && 'TypeScript',
    detected.manager.name,
  ]
  console.log(`Found ${found.filter(Boolean).join(', ')}.`)

  const ask: Ask =
    process.stdin.isTTY && !options.yes ? askOnTerminal : async (_question, _answers, suggestion) => suggestion
  const isChosen = options.e2e || options.component
  const wantsE2e = isChosen ? options.e2e : (await ask('End-to-end testing?', ['yes', 'no'], 'yes')) === 'yes'
  const component = isChosen && !options.component ? undefined : await chooseComponent(detected, options, ask)
  if (!wantsE2e && !component) throw new UserError('Nothing was chosen, so nothing was written.')
  const language =
    options.language ?? (await ask('Which language?', ['ts', 'js'], detected.usesTypeScript ? 'ts' : 'js'))
  const usesTypeScript = language === 'ts'

  const missing = missingPackages(detected, component, usesTypeScript)
  if (missing.length > 0)
    console.log(`These packages are missing. Install them with:\n  ${addCommand(detected.manager, missing)}`)
  const server = options.baseUrl ? undefined : detected.webServer
  const choices: Choices = {
    usesTypeScript,
    isModule: detected.isModule,
    packageName: detected.packageName,
    e2e: wantsE2e
      ? {
          baseUrl: options.baseUrl ?? server?.url,
          webServer: server && { command: server.command },
          hasIndexHtml: detected.hasIndexHtml,
        }
      : undefined,
    component: component && {
      framework: component[0].type,
      bundler: component[1],
      isZoneless: component[0].type === 'angular' && !detected.has('zone.js'),
    },
  }
  for (const [name, text] of Object.entries(scaffold(choices)))
    console.log(`  ${writeNew(projectRoot, name, text)} ${name}`)
  const next = [wantsE2e && 'run', component && 'run --component', 'open'].filter(Boolean)
  console.log(`Next:\n${next.map((command) => `  npx leyland ${command}`).join('\n')}`)
}
