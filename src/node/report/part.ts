import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { AttemptResult } from '../../shared/protocol/results'
import type { SpecFile } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import { kindOf } from '../system/files'
import { parseJson } from '../system/text'
import { isDictionary } from '../system/values'
import type { SpecOutcome } from './outcome'

const FORMAT = 'leyland-part'
const VERSION = 1

/** What tells one suite's parts from another's. All but `label` and `grep` are hashes. */
export interface SuiteFacts {
  /** Of the project's name and place in its repository, its config file's name, the group and the filter. */
  id: string
  label: string
  /** Of the project's folder on its machine. */
  checkout: string
  /** Of the config and the specs. */
  content: string
  shardCount?: number
  /** The pattern of `--grep`, if it must match a test. */
  grep?: string
}

export interface BuildFacts {
  /** Absent in the parts of Leyland 0.1.0. */
  suite?: SuiteFacts
  buildId?: string
  project: string
  browser: string
  testingType: string
  /** Every spec of the build, on whichever machine. */
  expected: string[]
}

export interface SpecFacts {
  /** `--changed` has found that the spec need not run, so its outcome is empty. */
  isLeftOut?: boolean
  /** With `--track-impact`: a record of this one spec. */
  impact?: unknown
}

/** One spec's result, whole in one file, so that it can travel from its machine to `leyland merge`. */
export interface Part extends BuildFacts, SpecFacts {
  format: typeof FORMAT
  version: typeof VERSION
  outcome: SpecOutcome
  /** Screenshots and traces as Base64, by their paths in `outcome`. */
  files: Record<string, string>
}

const attemptsOf = ({ tests }: SpecOutcome): AttemptResult[] => tests.flatMap(({ attempts }) => attempts)

/** The outcome must have passed the `Redactor`. */
export function packPart(given: SpecOutcome, facts: BuildFacts & SpecFacts): string {
  const outcome = { ...given, tests: given.tests.map(({ context, ...test }) => test) }
  const paths = attemptsOf(outcome).flatMap(({ trace, screenshots }) => [trace, ...screenshots.map(({ path }) => path)])
  const files: Part['files'] = {}
  for (const path of paths) if (path && kindOf(path)) files[path] = readFileSync(path, 'base64')
  return JSON.stringify({ format: FORMAT, version: VERSION, ...facts, outcome, files } satisfies Part)
}

export function packLeftOut(spec: SpecFile, facts: BuildFacts): string {
  const now = new Date()
  return packPart({ spec, tests: [], suiteCount: 0, startedAt: now, endedAt: now }, { ...facts, isLeftOut: true })
}

export function parsePart(text: string, name: string): Part {
  const part = parseJson(text, name) as Partial<Part> | null
  if (part?.format === FORMAT && part.version! > VERSION) {
    throw new UserError(
      `${name} has version ${part.version}, and this Leyland reads up to ${VERSION}. Upgrade Leyland.`,
    )
  }
  const isWhole =
    part?.format === FORMAT &&
    Array.isArray(part.expected) &&
    Array.isArray(part.outcome?.tests) &&
    isDictionary(part.files)
  if (!isWhole) throw new UserError(`${name} is damaged, or is not a part of a Leyland run. Download it again.`)
  const { outcome } = part as Part
  return {
    ...(part as Part),
    outcome: { ...outcome, startedAt: new Date(outcome.startedAt), endedAt: new Date(outcome.endedAt) },
  }
}

let unpackedCount = 0

/** Writes a part's files to `folder`, and gives its outcome with their new paths. It names no file of its own choosing. */
export function unpackPart({ outcome, files }: Part, folder: string): SpecOutcome {
  const unpack = (path: string | undefined): string | undefined => {
    if (!path || !Object.hasOwn(files, path)) return undefined
    const file = join(folder, String(++unpackedCount))
    writeFileSync(file, files[path], 'base64')
    return file
  }
  for (const attempt of attemptsOf(outcome)) {
    attempt.trace = unpack(attempt.trace)
    attempt.screenshots = attempt.screenshots.map((shot) => ({ ...shot, path: unpack(shot.path) ?? '' }))
  }
  return outcome
}
