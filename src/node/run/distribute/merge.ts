import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { SpecFile } from '../../../shared/protocol/settings'
import { UserError } from '../../../shared/protocol/user-error'
import { unpackRecord, updateRecord, type Entries } from '../../impact/record'
import { exitCodeOf, joinAccounts, settle, withUnrunAsFailed, type Account } from '../../report/account'
import { oneLine } from '../../report/format'
import { writeHtmlReport } from '../../report/html'
import { formatJunit } from '../../report/junit'
import { tally } from '../../report/outcome'
import { parsePart, unpackPart, type Part } from '../../report/part'
import { ReportFolder } from '../../report/report-folder'
import { Screen } from '../../report/screen'
import { judgeSpec, type Strictness } from '../../report/strictness'
import { formatSummary } from '../../report/summary'
import { kindOf, readBytes, SAVE_AS_UTF8, scratchFolder, writeAtomically } from '../../system/files'
import { plural } from '../../system/values'
import { decodeText } from '../../system/text'
import { SharedQueue } from './shared-queue'
import { bySuite } from './suites'
import { readQueue } from '../plan/sharing-options'
import { writeTimings } from '../plan/timings'

export interface MergeOptions extends Strictness {
  output: string
  queue?: string
  ciBuildId?: string
  group?: string
  component?: boolean
  impactFile: string
}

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

/** Each spec once. Of two results, as after a machine was given up for dead, the worse stands. */
function accountOf(parts: Part[], prefix: string, rules: Strictness): Account {
  const chosen = new Map<string, Part>()
  for (const given of parts.filter(({ isLeftOut }) => !isLeftOut)) {
    const part = { ...given, outcome: judgeSpec(given.outcome, rules) }
    const rival = chosen.get(part.outcome.spec.relative)
    if (!rival || tally([part.outcome]).failed > tally([rival.outcome]).failed)
      chosen.set(part.outcome.spec.relative, part)
  }
  const leftOut = new Set(parts.filter(({ isLeftOut }) => isLeftOut).map(({ outcome }) => outcome.spec.relative))
  const asked = parts.flatMap(({ expected }) => expected).filter((name) => !leftOut.has(name))
  const names = [...new Set([...asked, ...chosen.keys()])]
  const specOf = (name: string): SpecFile =>
    ({ name, relative: prefix + name, relativeToCommonRoot: prefix + name }) as SpecFile
  const outcomes = names.flatMap((name) =>
    chosen.has(name) ? { ...unpackPart(chosen.get(name)!, scratchFolder()), spec: specOf(name) } : [],
  )
  return settle({ specs: names.map(specOf), grep: leftOut.size > 0 ? undefined : parts[0].suite?.grep }, { outcomes })
}

/** Where suites have specs of the same path, each gets its suite's name in front. */
function prefixesOf(suites: Part[][]): string[] {
  const paths = suites.flatMap((parts) => [...new Set(parts.flatMap(({ expected }) => expected))])
  if (new Set(paths).size === paths.length) return suites.map(() => '')
  const labels = suites.map(([{ suite, project }]) => suite?.label ?? project)
  const isAlone = (label: string): boolean => labels.indexOf(label) === labels.lastIndexOf(label)
  return labels.map((label, index) => `${label}${isAlone(label) ? '' : ` (${index + 1})`}: `)
}

/** Adds what the parts have tracked to the record, in which the specs that didn't run keep their entries. */
function joinImpact(parts: Part[], file: string): boolean {
  const news: Entries = new Map()
  for (const { impact, outcome } of parts) {
    for (const [spec, entry] of impact ? unpackRecord(impact, `The part of ${outcome.spec.relative}`) : [])
      if (!news.get(spec)?.doubt) news.set(spec, entry)
  }
  if (news.size > 0) updateRecord(file, news)
  return news.size > 0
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

  const folder = new ReportFolder(resolve(options.output), ['index.html', 'junit.xml', 'timings.json'], '--output')
  const suites = bySuite(parts)
  const prefixes = prefixesOf(suites)
  const account = joinAccounts(suites.map((suite, index) => accountOf(suite, prefixes[index], options)))
  const { outcomes, unrun, faults, failureCount } = account
  const page = writeHtmlReport(folder, { project: parts[0].project, browser: parts[0].browser }, account)
  writeAtomically(folder.pathOf('junit.xml'), formatJunit(account))
  writeTimings(
    folder.pathOf('timings.json'),
    Object.fromEntries(outcomes.map((one) => [one.spec.name, tally([one]).duration])),
  )

  const screen = new Screen()
  const times = parts.flatMap(({ outcome }) => [outcome.startedAt.getTime(), outcome.endedAt.getTime()])
  const listed = withUnrunAsFailed(account)
  const leftOutCount = parts.filter(({ isLeftOut }) => isLeftOut).length
  if (listed.length > 0) screen.print(formatSummary(listed, Math.max(...times) - Math.min(...times), failureCount > 0))
  if (leftOutCount > 0) screen.print(`--changed left out ${plural(leftOutCount, 'spec')}, which no change affects.`)
  screen.print(`\nReport: ${page}, with junit.xml and timings.json beside it`)
  if (joinImpact(parts, resolve(options.impactFile))) screen.print(`Record of impact: ${resolve(options.impactFile)}`)
  if (unrun.length > 0) {
    const names = unrun.map(({ relative }) => `  ${oneLine(relative)}\n`).join('')
    screen.error(`These specs are missing:\n${names}${account.whyUnrun.replace('this spec', 'them')}`)
  }
  for (const fault of faults) screen.error(fault)
  return exitCodeOf(account)
}
