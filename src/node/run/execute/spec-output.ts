import type { SpecEvent } from '../../../shared/protocol/results'
import type { Settings, SpecFile } from '../../../shared/protocol/settings'
import type { NamedReporter } from '../../report/find-reporter'
import { MochaReport } from '../../report/mocha-report'
import type { SpecOutcome } from '../../report/outcome'
import type { Redactor } from '../../report/redactor'
import type { TerminalReport } from '../../report/terminal'

export interface SpecReport {
  onEvent(event: SpecEvent): void
  end(outcome: SpecOutcome): Promise<void>
}

/** Takes specs' events to the terminal and the reporter, each spec's together. */
export class SpecOutput {
  private shownCount = 0
  private lastShown = Promise.resolve()

  constructor(
    private readonly parts: {
      settings: Settings
      terminal: TerminalReport
      reporters: NamedReporter[]
      redactor: Redactor
    },
    private readonly jobCount: number,
    private readonly isConcurrent: boolean,
  ) {}

  private live(spec: SpecFile): SpecReport {
    const { settings, terminal, reporters, redactor } = this.parts
    terminal.specStarted(spec, ++this.shownCount, this.jobCount)
    const reports = reporters.map((reporter) => new MochaReport(reporter, settings, spec, redactor))
    return {
      onEvent(event) {
        terminal.onEvent(event)
        for (const report of reports) report.onEvent(event)
      },
      async end(outcome) {
        // One reporter's crash must not cost the others their files.
        const endings = await Promise.allSettled(reports.map((report) => report.finish(outcome.error)))
        terminal.specEnded(outcome)
        for (const ending of endings) if (ending.status === 'rejected') throw ending.reason
      },
    }
  }

  /** Beside other specs, a spec's events are held back until it ends. */
  begin(spec: SpecFile): SpecReport {
    if (!this.isConcurrent) return this.live(spec)
    const events: SpecEvent[] = []
    const replay = (outcome: SpecOutcome): Promise<void> => {
      const report = this.live(spec)
      events.forEach(report.onEvent)
      return report.end(outcome)
    }
    this.parts.terminal.specWaits(spec)
    return {
      onEvent: (event) => void (event.type !== 'trace' && events.push(event)),
      end: (outcome) => {
        // An earlier spec's error has gone to that spec's own caller.
        const inTurn = (): Promise<void> => replay(outcome)
        this.lastShown = this.lastShown.then(inTurn, inTurn)
        return this.lastShown
      },
    }
  }
}
