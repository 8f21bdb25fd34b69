import { resolve } from 'node:path'
import type { Settings } from '../../../shared/protocol/settings'
import { findReporter, type NamedReporter } from '../../report/find-reporter'
import { ReportFolder } from '../../report/report-folder'
import type { RunRequest } from '../plan/options'

const OWN_REPORTERS = ['spec', 'html']

export interface Reporters {
  mocha: NamedReporter[]
  /** False when only Mocha reporters list the tests. */
  listsTests: boolean
  htmlFolder?: ReportFolder
}

/** Loads every reporter that was asked for, and checks their folders, before any test has been spent. */
export function chooseReporters({ moreReporters }: RunRequest, settings: Settings): Reporters {
  const names = [...new Set([settings.reporter, ...moreReporters])]
  const outputDir = resolve(String(settings.reporterOptions?.outputDir ?? 'cypress/report'))
  return {
    mocha: names
      .filter((name) => !OWN_REPORTERS.includes(name))
      .map((name) => ({ name, Reporter: findReporter(name, settings.projectRoot) })),
    listsTests: names.some((name) => OWN_REPORTERS.includes(name)),
    htmlFolder: names.includes('html') ? new ReportFolder(outputDir, ['index.html'], '`outputDir`') : undefined,
  }
}
