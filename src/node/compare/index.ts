import { resolve } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { UserError } from '../../shared/protocol/user-error'
import { oneLine } from '../report/format'
import type { Screen } from '../report/screen'
import type { RunResults } from '../run/execute/public-results'
import { supervise, type Supervision } from '../run/execute/supervise'
import { WebServer } from '../run/execute/web-server'
import { readRunOptions, type RunOptions, type RunRequest } from '../run/plan/options'
import { leylandVersion } from '../system/own-package'
import { plural, toList } from '../system/values'
import { compareVerdicts, isAgreement, type Comparison } from './comparison'
import { cypressArguments } from './cypress-arguments'
import { findCypress, type CypressProgram } from './find-cypress'
import {
  countRun,
  describeConclusion,
  describeDifferences,
  describePace,
  describeRun,
  describeSharedFailures,
} from './report'
import { Runners, type Timed } from './runners'
import { verdictsOf, type ReportedRun, type SpecVerdicts } from './verdicts'

export interface CompareOptions extends RunOptions {
  cypress?: string
  /** False leaves out the second run at Cypress's pace. */
  rerun?: boolean
  verbose?: boolean
}

/** Cypress can take long enough for CI to give up on a silent job, so each spec that it starts gets a line. */
function printProgress(screen: Screen, output: string): void {
  const lines = stripVTControlCharacters(output).matchAll(/^ +Running: +(.+?) +(\(\d+ of \d+\))/gm)
  for (const [, spec, place] of lines) screen.print(`  ${oneLine(spec)} ${place}`)
}

/** Cypress has no flag that chooses tests, so it runs them all, and those that Leyland was not asked for are dropped. */
function keepChosen(onCypress: SpecVerdicts[], onLeyland: SpecVerdicts[], request: RunRequest): SpecVerdicts[] {
  const pattern = request.grep && new RegExp(request.grep.source, request.grep.flags)
  return onCypress.map((run) => {
    const ran = onLeyland.find(({ spec }) => spec === run.spec)?.tests.map(({ title }) => title.join(' '))
    const isChosen = (title: string): boolean =>
      (!pattern || pattern.test(title)) && (!request.lastFailed || ran?.includes(title) === true)
    return { ...run, tests: run.tests.filter(({ title }) => isChosen(title.join(' '))) }
  })
}

/** The steps of `leyland compare`. */
class Comparer {
  private readonly screen: Screen
  private readonly request: RunRequest
  private readonly runners: Runners

  constructor(
    private readonly options: RunOptions,
    private readonly own: Omit<CompareOptions, keyof RunOptions>,
    private readonly supervision: Supervision,
  ) {
    const { screen, resources } = supervision
    this.screen = screen
    this.request = readRunOptions(options, screen.warn)
    this.runners = new Runners(resources, (text) => {
      if (own.verbose) screen.relay('stdout', text)
      else if (!options.quiet) printProgress(screen, text)
    })
  }

  async compare(): Promise<Comparison> {
    const { options, request, screen } = this
    if (request.bail) throw new UserError("`compare` needs every test's verdict, so it can't take --bail.")
    const program = await findCypress(request.projectRoot, this.own.cypress)
    const [leylandName, cypressName] = [`Leyland ${leylandVersion}`, `Cypress ${oneLine(program.version)}`]

    // Leyland goes first: it is the quicker to find a fault in the flags, and it reads the config for us.
    this.announce(`Running on ${leylandName}`)
    const leyland = await this.runners.leyland(options)
    if (leyland.results.runs.length === 0) throw new UserError('No spec was chosen, so there is nothing to compare.')
    const onLeyland = verdictsOf(leyland.results)
    this.announce(`  ${countRun(onLeyland)}`)
    this.announce(`Running on ${cypressName}`)
    const cypress = await this.runOnCypress(program, leyland.results)

    const allOnCypress = verdictsOf(cypress.results)
    const onCypress = keepChosen(allOnCypress, onLeyland, request)
    const comparison = compareVerdicts(onCypress, onLeyland)
    const paragraphs = [...describeDifferences(comparison), ...describeSharedFailures(comparison)]
    for (const paragraph of paragraphs) screen.print(`\n${paragraph}`)
    if (!isAgreement(comparison)) this.noteVersions(program.version, leyland.results.cypressVersion)
    if (this.own.rerun !== false && leyland.results.config.pace !== 'cypress') await this.tryPace(comparison, onCypress)
    screen.print(`\n${describeRun(cypressName, allOnCypress, cypress.duration)}`)
    screen.print(describeRun(leylandName, onLeyland, leyland.duration))
    screen.print(describeConclusion(comparison))
    return comparison
  }

  private announce(step: string): void {
    if (!this.request.quiet) this.screen.print(step)
  }

  private noteVersions(compared: string, followed: string): void {
    if (parseInt(compared) === parseInt(followed)) return
    this.screen.print(
      `\nLeyland behaved as Cypress ${followed}, not as ${oneLine(compared)}. \`leyland.cypressVersion\` in package.json chooses the version.`,
    )
  }

  private async runOnCypress(program: CypressProgram, { config, runs }: RunResults): Promise<Timed<ReportedRun>> {
    const { options, request } = this
    // Cypress does not know the `webServer` setting.
    const webServer = new WebServer(this.screen.warn)
    this.supervision.resources.push(webServer)
    await webServer.start(config)
    const isLeylandsChoice = request.shard || request.queue || request.lastFailed
    const specFiles = isLeylandsChoice ? runs.map(({ spec }) => spec.absolute) : undefined
    const run = await this.runners.cypress(program, cypressArguments(options, request, specFiles))
    await webServer.close()
    return run
  }

  private async tryPace(comparison: Comparison, onCypress: SpecVerdicts[]): Promise<void> {
    const { options, request, screen } = this
    const ranOnBoth = comparison.differing.filter(({ cypress, leyland }) => cypress && leyland)
    const specs = new Set(ranOnBoth.map(({ spec }) => spec))
    if (specs.size === 0) return
    this.announce(`\nRunning ${plural(specs.size, 'spec')} again on Leyland, at Cypress's pace`)
    const { shard, queue, lastFailed, ...rest } = options
    const config = [...toList(options.config), { pace: 'cypress' }]
    const spec = [...specs].map((relative) => resolve(request.projectRoot, relative))
    try {
      const paced = verdictsOf((await this.runners.leyland({ ...rest, config, spec })).results)
      screen.print(describePace(comparison, compareVerdicts(onCypress, paced)))
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      screen.warn(`The run at Cypress's pace says nothing. ${error.message}`)
    }
  }
}

/** Resolves to the exit code. It takes over this process, and never rejects. */
export async function compareInThisProcess({ cypress, rerun, verbose, ...options }: CompareOptions): Promise<number> {
  const ending = await supervise((supervision) =>
    new Comparer(options, { cypress, rerun, verbose }, supervision).compare(),
  )
  if (!('value' in ending)) return ending.exitCode
  return isAgreement(ending.value) ? 0 : 1
}
