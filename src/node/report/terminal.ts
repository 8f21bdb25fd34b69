import colors from 'picocolors'
import type { SpecEvent, TestResult } from '../../shared/protocol/results'
import type { BrowserInfo, SpecFile } from '../../shared/protocol/settings'
import { displayPath } from '../system/files'
import { leylandVersion } from '../system/own-package'
import { plural } from '../system/values'
import type { Account } from './account'
import { formatEarlierAttempts, formatError, formatFailure } from './failure'
import { formatDuration, indent, oneLine } from './format'
import { durationOf, suitesIn, testsIn, type SpecOutcome } from './outcome'
import type { Screen } from './screen'
import { describeUnrun, formatSummary } from './summary'
import { describeTimeSpent } from './time-spent'

export interface TerminalOptions {
  /** Leave out the headings and the summary. */
  quiet: boolean
  /** False when a Mocha reporter lists the tests instead. */
  listsTests: boolean
  slowTestThreshold: number
  /** Paths are shown relative to this folder. */
  cwd: string
}

const MARKS: Record<TestResult['state'], string> = {
  passed: colors.green('✓'),
  failed: colors.red('✗'),
  pending: colors.cyan('-'),
  skipped: colors.yellow('-'),
}

/** What a person sees of a run. */
export class TerminalReport {
  private titles = new Map<string, string>()
  private depth = 0
  private testCount = 0
  private testsEnded = 0

  constructor(
    private readonly screen: Screen,
    private readonly options: TerminalOptions,
  ) {}

  runStarted(browser: BrowserInfo, specCount: number, workerCount: number): void {
    if (this.options.quiet) return
    const workers = workerCount > 1 ? ` · ${workerCount} workers` : ''
    const browserName = `${browser.displayName} ${browser.majorVersion} (${browser.isHeadless ? 'headless' : 'headed'})`
    const facts = oneLine(`${leylandVersion} · ${browserName} · ${plural(specCount, 'spec')}${workers}`)
    this.screen.print(`${colors.bold('Leyland')} ${colors.dim(facts)}`)
  }

  /** A spec has begun whose output is held back until it ends. */
  specWaits(spec: SpecFile): void {
    if (!this.options.quiet) this.screen.showStatus(`… ${spec.relative}`)
  }

  specStarted(spec: SpecFile, number: number, specCount: number): void {
    this.depth = 0
    if (this.options.quiet) return
    this.screen.print(`\n${colors.bold(oneLine(spec.relative))} ${colors.dim(`(${number} of ${specCount})`)}`)
  }

  onEvent(event: SpecEvent): void {
    if (event.type === 'warning') return this.screen.warn(event.message)
    if (!this.options.listsTests) return
    switch (event.type) {
      case 'plan':
        this.titles = new Map([
          ...suitesIn(event.root).map(({ id, title }) => [`suite ${id}`, title] as const),
          ...testsIn(event.root).map(({ id, title }) => [`test ${id}`, title] as const),
        ])
        this.testCount = testsIn(event.root).length
        this.testsEnded = 0
        break
      case 'suite:start':
        if (this.depth > 0) this.printNested(this.titleOf('suite', event.id))
        this.depth++
        break
      case 'suite:end':
        this.depth--
        break
      case 'test:start':
      case 'test:retry': {
        const progress = `${event.type === 'test:retry' ? 'again, ' : ''}${this.testsEnded + 1} of ${this.testCount}`
        this.screen.showStatus(indent(`… ${this.titleOf('test', event.id)} (${progress})`, this.depth * 2))
        break
      }
      case 'test:end':
        this.testsEnded++
        this.printTest(event.result)
    }
  }

  specEnded({ tests, error, video }: SpecOutcome): void {
    const { quiet, listsTests, cwd } = this.options
    this.screen.clearStatus()
    if (quiet && !listsTests) return
    const failures = tests.filter(({ state }) => state === 'failed')
    const blocks = failures.map((test, index) => formatFailure(test, index + 1, cwd))
    if (error) blocks.push(formatError(error))
    else if (tests.length === 0) this.screen.print(colors.yellow('  This spec has no tests to run.'))
    if (video && !quiet) blocks.push(`Video: ${oneLine(displayPath(cwd, video))}`)
    for (const block of blocks) this.screen.print(`\n${indent(block, 2)}`)
  }

  reportWritten(page: string): void {
    if (!this.options.quiet) this.screen.print(`\nReport: ${oneLine(displayPath(this.options.cwd, page))}`)
  }

  runEnded(account: Account, elapsed: number): void {
    const { outcomes, unrun, faults, failureCount } = account
    if (!this.options.quiet) {
      const timeSpent = describeTimeSpent(outcomes)
      if (timeSpent) this.screen.print(colors.dim(`\n${timeSpent}`))
      if (outcomes.length > 0) this.screen.print(`\n${formatSummary(outcomes, elapsed, failureCount > 0)}`)
      if (unrun.length > 0) this.screen.print(colors.yellow(describeUnrun(account)))
    }
    for (const fault of faults) this.screen.error(fault)
  }

  private printTest(result: TestResult): void {
    const { id, state, attempts } = result
    const duration = durationOf(result)
    const paintTime = duration > this.options.slowTestThreshold ? colors.yellow : colors.dim
    const didRun = state === 'passed' || state === 'failed'
    const note = didRun ? paintTime(formatDuration(duration)) : colors.dim(`(${state})`)
    const retried = attempts.length > 1 ? colors.yellow(` (${attempts.length} attempts)`) : ''
    this.printNested(`${MARKS[state]} ${this.titleOf('test', id)} ${note}${retried}`)
    // A failed test's attempts come with its explanation; a flaky one gets no other mention.
    const earlier = state === 'passed' && formatEarlierAttempts(result)
    if (earlier) this.printNested(indent(earlier, 2))
  }

  private titleOf(kind: 'suite' | 'test', id: string): string {
    return oneLine(this.titles.get(`${kind} ${id}`) ?? '')
  }

  private printNested(text: string): void {
    this.screen.print(indent(text, Math.max(this.depth, 1) * 2))
  }
}
