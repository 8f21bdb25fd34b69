import { createHash } from 'node:crypto'
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { AttemptResult } from '../../shared/protocol/results'
import { TRACE_CALLBACK, type Report, type ReportedAttempt, type ReportedSpec } from '../../shared/protocol/trace'
import type { ViewerBoot } from '../../shared/protocol/viewer'
import { kindOf, writeAtomically } from '../system/files'
import { builtFile } from '../system/own-package'
import type { Masker } from '../../shared/timeline/mask'
import type { SpecOutcome } from './outcome'

/** Marks the files that a report makes, which alone the next may delete. */
const OWN_FILE = /^(trace-\d+\.js|screenshot-\d+\.png)$/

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

class ReportFolder {
  private fileCount = 0

  constructor(
    private readonly folder: string,
    private readonly masker: Masker | undefined,
  ) {
    mkdirSync(join(folder, 'files'), { recursive: true })
    for (const name of readdirSync(join(folder, 'files'))) if (OWN_FILE.test(name)) rmSync(join(folder, 'files', name))
  }

  private masked<Value>(value: Value): Value {
    return this.masker ? this.masker.value(value) : value
  }

  private addScreenshot(path: string): string {
    const name = `files/screenshot-${++this.fileCount}.png`
    copyFileSync(path, join(this.folder, name))
    return name
  }

  private addTrace(path: string): string {
    const name = `files/trace-${++this.fileCount}.js`
    writeFileSync(join(this.folder, name), `${TRACE_CALLBACK}("${name}", "${readFileSync(path, 'base64')}")\n`)
    return name
  }

  private attempt({ state, duration, error, screenshots, timeline, trace }: AttemptResult): ReportedAttempt {
    return {
      state,
      duration,
      error: this.masked(error),
      timeline: trace ? undefined : (this.masker?.entries(timeline) ?? timeline),
      // A handler may have deleted either kind of file.
      screenshots: screenshots.filter(({ path }) => kindOf(path)).map(({ path }) => this.addScreenshot(path)),
      trace: trace && kindOf(trace) ? this.addTrace(trace) : undefined,
    }
  }

  spec({ spec, tests, error, startedAt, endedAt }: SpecOutcome): ReportedSpec {
    return {
      name: spec.relative,
      duration: endedAt.getTime() - startedAt.getTime(),
      error: this.masked(error),
      tests: tests.map(({ titlePath, state, attempts }) => ({
        title: this.masked(titlePath),
        state,
        attempts: attempts.map((attempt) => this.attempt(attempt)),
      })),
    }
  }
}

/** Writes the report of a whole run, and gives the path of its page. */
export function writeHtmlReport(
  folder: string,
  facts: Pick<Report, 'project' | 'browser'>,
  outcomes: SpecOutcome[],
  masker?: Masker,
): string {
  const files = new ReportFolder(folder, masker)
  const started = Math.min(Date.now(), ...outcomes.map(({ startedAt }) => startedAt.getTime()))
  const duration = Math.max(started, ...outcomes.map(({ endedAt }) => endedAt.getTime())) - started
  const report = {
    ...facts,
    startedAt: new Date(started).toISOString(),
    duration,
    specs: outcomes.map((one) => files.spec(one)),
  }
  const page = join(folder, 'index.html')
  writeAtomically(page, viewerPage({ mode: 'report', report }))
  return page
}
