import colors from 'picocolors'
import { plural } from '../system/values'
import type { Account } from './account'
import { formatDuration, oneLine } from './format'
import { bySpec, flakyTests, tally, type SpecOutcome, type Tally } from './outcome'

const HEADINGS = ['Tests', 'Passed', 'Failed', 'Pending', 'Skipped', 'Time']
const COLUMN_WIDTH = 9
const PAINTS = [String, colors.green, colors.red, colors.cyan, colors.yellow, colors.dim]

/** Columns on screen: East Asian letters and emoji take two, and combining marks none. */
function widthOf(text: string): number {
  const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu
  return [...text.replace(/\p{Mn}/gu, '').replace(wide, '  ')].length
}

function countsOf({ tests, passed, failed, pending, skipped }: Tally): string {
  const counts = Object.entries({ failed, passed, pending, skipped }).filter(([, count]) => count > 0)
  const listed = counts.map(([state, count]) => `${count} ${state}`).join(', ')
  return tests + failed === 0 ? 'No tests' : listed
}

function listFlaky(outcomes: SpecOutcome[]): string[] {
  const lines = flakyTests(outcomes).map(
    ({ spec, titlePath, failures, tries }) =>
      `  ${oneLine([spec.relativeToCommonRoot, ...titlePath].join(' › '))} ${colors.dim(`(failed ${failures} of ${tries})`)}`,
  )
  return lines.length > 0 ? ['', colors.yellow('Flaky tests'), ...lines] : []
}

export function formatSummary(outcomes: SpecOutcome[], elapsed: number, hasFailed: boolean): string {
  const groups = bySpec(outcomes)
  const names = groups.map(([{ spec }]) => oneLine(spec.relativeToCommonRoot))
  const nameWidth = Math.max(...['Total', ...names].map(widthOf))
  const padName = (name: string): string => name + ' '.repeat(nameWidth - widthOf(name))
  const row = (name: string, { tests, passed, failed, pending, skipped, duration }: Tally): string => {
    const cells = [tests, passed, failed, pending, skipped, formatDuration(duration)].map((value, index) =>
      (value ? PAINTS[index] : colors.dim)(String(value || '-').padStart(COLUMN_WIDTH)),
    )
    return `${failed > 0 ? colors.red('✗') : colors.green('✓')} ${padName(name)}${cells.join('')}`
  }
  const total = tally(outcomes)
  const verdict = `${countsOf(total)} in ${plural(groups.length, 'spec')} (${formatDuration(elapsed)})`
  return [
    colors.dim(`  ${padName('Spec')}${HEADINGS.map((heading) => heading.padStart(COLUMN_WIDTH)).join('')}`),
    ...groups.map((runs, index) => row(names[index], tally(runs))),
    ...(groups.length > 1 ? [row('Total', total)] : []),
    ...listFlaky(outcomes),
    '',
    colors.bold(hasFailed ? colors.red(verdict) : colors.green(verdict)),
  ].join('\n')
}

const MOST_UNRUN_NAMED = 20

export function describeUnrun({ unrun, whyUnrun }: Account): string {
  const names = [...new Set(unrun.map(({ relative }) => `  ${oneLine(relative)}`))]
  const more = names.length > MOST_UNRUN_NAMED ? [`  … and ${names.length - MOST_UNRUN_NAMED} more`] : []
  return [
    `${plural(unrun.length, 'spec')} did not run. ${whyUnrun}`,
    ...names.slice(0, MOST_UNRUN_NAMED),
    ...more,
  ].join('\n')
}
