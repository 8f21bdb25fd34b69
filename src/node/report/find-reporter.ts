import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import type Mocha from 'mocha'
import { UserError } from '../../shared/protocol/user-error'
import { describeThrown } from '../system/describe-thrown'
import { writeAtomically } from '../system/files'
import { lendMocha } from '../system/module-lookup'
import { didYouMean } from '../system/suggest'
import { isDictionary } from '../system/values'

export type ReporterClass = new (
  runner: Mocha.Runner,
  options: object,
) => { done?(failures: number, finished: () => void): unknown }

export interface NamedReporter {
  name: string
  Reporter: ReporterClass
}

const BUNDLED: Record<string, string> = { junit: 'mocha-junit-reporter', teamcity: 'mocha-teamcity-reporter' }

export function loadMocha(): typeof Mocha {
  return require('mocha') as typeof Mocha
}

function findFile(name: string, projectRoot: string): string | undefined {
  if (Object.hasOwn(BUNDLED, name)) return require.resolve(BUNDLED[name])
  const fromProject = createRequire(join(projectRoot, 'package.json'))
  for (const request of [resolve(projectRoot, name), name]) {
    try {
      return fromProject.resolve(request)
    } catch {
      continue
    }
  }
  return undefined
}

/** mocha-junit-reporter would leave half a file when killed, and say nothing when it can't write. */
function writingAtomically(Junit: ReporterClass): ReporterClass {
  return class extends Junit {
    writeXmlToDisk(xml: string, file: string | undefined): void {
      if (file) writeAtomically(file, xml)
    }
  }
}

/** A Mocha reporter by built-in name, path from the project root, or package name. */
export function findReporter(name: string, projectRoot: string): ReporterClass {
  lendMocha()
  const builtIn = loadMocha().reporters as unknown as Record<string, ReporterClass>
  if (Object.hasOwn(builtIn, name)) return builtIn[name]

  const file = findFile(name, projectRoot)
  if (!file) {
    const known = [...Object.keys(builtIn), ...Object.keys(BUNDLED)].filter((one) => one === one.toLowerCase())
    throw new UserError(
      `The reporter \`${name}\` is not built in, not a file in ${projectRoot} and not an installed package.${didYouMean(name, known) || ' Install it, or correct the path.'}`,
    )
  }
  let exported: unknown
  try {
    exported = require(file)
  } catch (thrown) {
    throw new UserError(`The reporter \`${name}\` could not be loaded.\n\n${describeThrown(thrown, projectRoot)}`)
  }
  const reporter = isDictionary(exported) ? exported.default : exported
  if (name === 'junit') return writingAtomically(reporter as ReporterClass)
  if (typeof reporter === 'function') return reporter as ReporterClass
  throw new UserError(`The reporter \`${name}\` must export a class or function that takes a Mocha runner.`)
}
