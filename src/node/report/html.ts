import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import type { AttemptResult } from '../../shared/protocol/results'
import { TRACE_CALLBACK, type Report, type ReportedAttempt, type ReportedSpec } from '../../shared/protocol/trace'
import type { ViewerBoot } from '../../shared/protocol/viewer'
import { kindOf, writeAtomically } from '../system/files'
import { builtFile } from '../system/own-package'
import type { Account } from './account'
import { bySpec, flakyTests, type SpecOutcome } from './outcome'
import type { ReportFolder } from './report-folder'

/** A page that holds the whole viewer, and can load nothing but files beside it. */
export function viewerPage(boot: ViewerBoot): string {
  const viewer = readFileSync(builtFile('viewer.js'), 'utf8').replaceAll('<!--', '\\x3c!--')
  const hash = createHash('sha256').update(viewer).digest('base64')
  const policy = `default-src 'none'; script-src 'sha256-${hash}' 'self' file:; style-src 'unsafe-inline'; img-src 'self' file: data:; font-src data:`
  return [
    `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">`,
    `<meta http-equiv="Content-Security-Policy" content="${policy}"><title>Leyland</title><link rel="icon" href="data:,"><body>`,
    `<script id="viewer-boot" type="application/json">${JSON.stringify(boot).replaceAll('<', '\\u003c')}</script>`,
    `<script>${viewer}</script>`,
  ].join('\n')
}

function reportAttempt(folder: ReportFolder, attempt: AttemptResult): ReportedAttempt {
  const { state, duration, error, screenshots, timeline, trace } = attempt
  const asScript = (name: string): string => `${TRACE_CALLBACK}("${name}", "${readFileSync(trace!, 'base64')}")\n`
  return {
    state,
    duration,
    error,
    timeline: trace ? undefined : timeline,
    // A handler may have deleted either kind of file.
    screenshots: screenshots
      .filter(({ path }) => kindOf(path))
      .map(({ path }) => folder.attach('screenshot', () => readFileSync(path))),
    trace: trace && kindOf(trace) ? folder.attach('trace', asScript) : undefined,
  }
}

function reportSpecs(folder: ReportFolder, outcomes: SpecOutcome[]): ReportedSpec[] {
  const flaky = new Set(flakyTests(outcomes).map(({ example }) => example))
  return bySpec(outcomes).flatMap((runs) =>
    runs.map(({ spec, tests, error, startedAt, endedAt }, round) => ({
      name: spec.relative,
      round: runs.length > 1 ? round + 1 : undefined,
      duration: endedAt.getTime() - startedAt.getTime(),
      error,
      tests: tests.map((test) => ({
        title: test.titlePath,
        state: test.state,
        isFlaky: flaky.has(test) || undefined,
        attempts: test.attempts.map((attempt) => reportAttempt(folder, attempt)),
      })),
    })),
  )
}

/** Writes the report of a whole run, and gives the path of its page. */
export function writeHtmlReport(
  folder: ReportFolder,
  facts: Pick<Report, 'project' | 'browser'>,
  { outcomes, unrun, whyUnrun, faults }: Account,
): string {
  folder.clearAttachments()
  const started = Math.min(Date.now(), ...outcomes.map(({ startedAt }) => startedAt.getTime()))
  const report: Report = {
    ...facts,
    startedAt: new Date(started).toISOString(),
    duration: Math.max(started, ...outcomes.map(({ endedAt }) => endedAt.getTime())) - started,
    specs: reportSpecs(folder, outcomes),
    unrun: unrun.map(({ relative }) => ({ name: relative, reason: whyUnrun })),
    faults,
  }
  const page = folder.pathOf('index.html')
  writeAtomically(page, viewerPage({ mode: 'report', report }))
  return page
}
