import { resolve } from 'node:path'
import { escapePath } from 'tinyglobby'
import { parsePairs } from '../config/text-values'
import type { RunOptions, RunRequest } from '../run/plan/options'
import { toPosix } from '../system/files'
import { isDictionary, mergeAll, toList } from '../system/values'

/** Cypress keeps only the last of a repeated flag. A single one goes as typed, for Cypress to read in its own way. */
function pairs(given: RunOptions['config']): string | undefined {
  if (given === undefined || typeof given === 'string') return given
  // Leyland's own reading of the flags has warned of any fault.
  const parts = toList(given).map((part) => (isDictionary(part) ? part : parsePairs(part, 'a flag', () => {})))
  return JSON.stringify(mergeAll(parts))
}

/** Leyland also looks for a spec from the project folder, and Cypress only from the current one. */
function specPatterns({ specs, cwd, projectRoot }: RunRequest): string[] {
  if (cwd === projectRoot) return specs
  const fromProject = specs.filter((spec) => !spec.startsWith('!')).map((spec) => toPosix(resolve(projectRoot, spec)))
  return [...new Set([...fromProject, ...specs])]
}

/**
 * The command line for the same run on Cypress. It leaves out Leyland's own flags and those of Cypress Cloud.
 * `specFiles` are absolute paths, which replace the value of --spec.
 */
export function cypressArguments(options: RunOptions, request: RunRequest, specFiles?: string[]): string[] {
  // Cypress takes one reporter.
  const reporter = toList(options.reporter).findLast((name) => name !== 'html')
  const hasOnlyHtml = !reporter && options.reporter !== undefined
  const specs = specFiles?.map((file) => escapePath(toPosix(file))) ?? specPatterns(request)
  const flags = {
    '--project': request.projectRoot,
    '--config-file': options.configFile,
    '--component': request.testingType === 'component',
    '--spec': specs.join(','),
    '--browser': request.browser,
    '--headed': options.headed,
    '--headless': options.headless,
    '--config': pairs(options.config),
    '--env': pairs(options.env),
    '--expose': pairs(options.expose),
    '--port': options.port,
    '--reporter': reporter,
    '--reporter-options': !hasOnlyHtml && pairs(options.reporterOptions),
  }
  const words = Object.entries(flags).flatMap(([flag, value]) => {
    if (!value) return []
    return value === true ? [flag] : [flag, String(value)]
  })
  return ['run', ...words]
}
