import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { SpecFile } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import { writeHtmlReport } from '../../report/html'
import { formatJunit } from '../../report/junit'
import { tally, type SpecOutcome } from '../../report/outcome'
import { parsePart, unpackPart, type Part } from '../../report/part'
import { Screen } from '../../report/screen'
import { formatSummary } from '../../report/summary'
import { kindOf, readBytes, SAVE_AS_UTF8, scratchFolder, writeAtomically } from '../../system/files'
import { decodeText } from '../../system/text'
import { SharedQueue } from './shared-queue'
import { readQueue } from '../plan/sharing-options'
import { writeTimings } from '../plan/timings'

export interface MergeOptions {
  output: string
  queue?: string
  ciBuildId?: string
  group?: string
  component?: boolean
}

const MISSING =
  'No machine reported a result for this spec. Check that each ran to its end, and that its parts were collected.'

function partsIn(path: string): Part[] {
  const kind = kindOf(path)
  if (!kind)
    throw new UserError(`${resolve(path)} does not exist. Name the folders that hold the machines' cypress/parts.`)
  const names =
    kind === 'file'
      ? ['']
      : (readdirSync(path, { recursive: true }) as string[]).filter((name) => name.endsWith('.part.json'))
  return names
    .sort()
    .map((name) => join(path, name))
    .map((file) => parsePart(decodeText(readBytes(file), file, SAVE_AS_UTF8), file))
}

async function readParts(paths: string[], options: MergeOptions): Promise<Part[]> {
  const address = readQueue(options)
  const fromFiles = (paths.length > 0 || address ? paths : ['cypress/parts']).flatMap(partsIn)
  if (!address) return fromFiles
  const queue = new SharedQueue(address, options.component ? 'component' : 'e2e')
  const texts = await queue.parts().finally(() => queue.close())
  return [...fromFiles, ...texts.map((text) => parsePart(text, 'A result in the queue'))]
}

function missingOutcome(relative: string, at: Date): SpecOutcome {
  const spec = { relative, relativeToCommonRoot: relative } as SpecFile
  return {
    spec,
    tests: [],
    suiteCount: 0,
    startedAt: at,
    endedAt: at,
    error: { name: 'Error', message: MISSING, stack: MISSING },
  }
}

/** Each spec once. Of two results, as after a machine was given up for dead, the worse stands. */
function chooseOutcomes(parts: Part[]): { outcomes: SpecOutcome[]; missing: string[] } {
  const chosen = new Map<string, Part>()
  for (const part of parts) {
    const rival = chosen.get(part.outcome.spec.relative)
    if (!rival || tally([part.outcome]).failed > tally([rival.outcome]).failed)
      chosen.set(part.outcome.spec.relative, part)
  }
  const names = [...new Set([...parts.flatMap(({ expected }) => expected), ...chosen.keys()])]
  const outcomes = names.map((name) =>
    chosen.has(name)
      ? unpackPart(chosen.get(name)!, scratchFolder())
      : missingOutcome(name, parts[0].outcome.startedAt),
  )
  for (const { spec } of outcomes) spec.relativeToCommonRoot = spec.relative
  return { outcomes, missing: names.filter((name) => !chosen.has(name)) }
}

/** `leyland merge`. Resolves to the exit code. */
export async function merge(paths: string[], options: MergeOptions): Promise<number> {
  const all = await readParts(paths, options)
  const parts = options.ciBuildId ? all.filter(({ buildId }) => buildId === options.ciBuildId) : all
  if (parts.length === 0)
    throw new UserError('There are no parts to merge. A run with --shard or --queue writes them to cypress/parts.')
  const builds = new Set(
    parts.map(({ buildId, browser }) => `${buildId ?? 'no id'} on ${browser.replace(/ \d+$/, '')}`),
  )
  if (builds.size > 1)
    throw new UserError(
      `These parts are of several builds: ${[...builds].join(', ')}. Merge each alone, or choose one with --ci-build-id.`,
    )

  const { outcomes, missing } = chooseOutcomes(parts)
  const folder = resolve(options.output)
  const screen = new Screen()
  const page = writeHtmlReport(folder, { project: parts[0].project, browser: parts[0].browser }, outcomes)
  writeAtomically(join(folder, 'junit.xml'), formatJunit(outcomes))
  writeTimings(
    join(folder, 'timings.json'),
    outcomes.filter(({ spec }) => !missing.includes(spec.relative)),
  )
  const times = outcomes.flatMap(({ startedAt, endedAt }) => [startedAt.getTime(), endedAt.getTime()])
  screen.print(
    `${formatSummary(outcomes, Math.max(...times) - Math.min(...times))}\n\nReport: ${page}, with junit.xml and timings.json beside it`,
  )
  if (missing.length > 0)
    screen.error(
      `These specs are missing:\n${missing.map((name) => `  ${name}\n`).join('')}${MISSING.replace('this spec', 'them')}`,
    )
  return Math.min(tally(outcomes).failed, 255)
}
