import colors from 'picocolors'
import type { TestError, TestResult } from '../../shared/protocol/results'
import type { LocatedError } from '../system/code-frame'
import { displayPath } from '../system/files'
import { formatFrame, formatPosition, parseStack } from '../system/stack'
import type { TimelineEntry } from '../../shared/timeline/entry'
import { formatDuration, indent, inert, oneLine } from './format'
import { errorOf, type FinishedTest } from './outcome'

const FAILED_AS_FLAKY = 'It passed when it was tried again, and --fail-on-flaky fails such a test.'
const MOST_FRAMES = 6
const MOST_DIFF_LINES = 60
const WIDEST_LINE = 140
// Diffing two long, unrelated texts takes minutes.
const MOST_DIFF_EDITS = 2000

function diffLines({ actual, expected }: NonNullable<TestError['diff']>): string[] {
  const { structuredPatch } = require('diff') as typeof import('diff')
  const options = { context: 3, maxEditLength: MOST_DIFF_EDITS }
  const patch = structuredPatch('', '', `${expected}\n`, `${actual}\n`, '', '', options)
  if (patch) return patch.hunks.flatMap(({ lines }, index) => (index > 0 ? [' …', ...lines] : lines))
  const side = (sign: string, text: string): string[] =>
    text.split('\n', MOST_DIFF_LINES / 2).map((line) => sign + line)
  return [...side('-', expected), ...side('+', actual)]
}

function formatDiff(diff: TestError['diff']): string | undefined {
  if (!diff || diff.actual === diff.expected) return undefined
  const lines = diffLines(diff)
  const shown = lines.slice(0, MOST_DIFF_LINES).map((line) => {
    const paint = { '-': colors.green, '+': colors.red }[line[0]] ?? colors.dim
    return paint(`${line[0]} ${inert(line.slice(1, 1000))}`)
  })
  if (lines.length > shown.length) shown.push(colors.dim(`… and ${lines.length - shown.length} more lines`))
  return [`${colors.green('- expected')} ${colors.red('+ actual')}`, ...shown].join('\n')
}

function formatCode({ codeFrame }: LocatedError): string | undefined {
  if (!codeFrame) return undefined
  const lines = inert(codeFrame.frame)
    .split('\n')
    .map((line) => (/^>|^\s+\|\s*\^/.test(line) ? line : colors.dim(line)))
  return [colors.cyan(oneLine(formatPosition(codeFrame))), ...lines].join('\n')
}

function formatTrace({ stack, message, codeFrame }: LocatedError): string | undefined {
  const frames = parseStack(stack.replace(message, ''))
  if (frames.length <= (codeFrame ? 1 : 0)) return undefined
  const lines = frames.slice(0, MOST_FRAMES).map((frame) => colors.dim(oneLine(formatFrame(frame).trim())))
  return lines.join('\n')
}

function describeEntry(entry: TimelineEntry): string {
  switch (entry.kind) {
    case 'command':
    case 'assertion':
      return `${entry.chained ? '.' : ''}${entry.name} ${entry.message}`
    case 'request': {
      const notes = [entry.stubbed && '(stubbed)', entry.alias && `@${entry.alias}`]
      const answer = entry.error ?? entry.status ?? 'no response yet'
      return [entry.method, entry.url, '→', answer, ...notes].filter(Boolean).join(' ')
    }
    case 'console':
      return `console.${entry.level} ${entry.message}`
    case 'app':
      return `[${entry.store}] ${entry.type}`
    case 'page':
      return `(${entry.name}) ${entry.message}`
  }
}

function formatTimeline(timeline: TimelineEntry[]): string | undefined {
  if (timeline.length === 0) return undefined
  const lines = timeline.map((entry) => {
    const text = oneLine(describeEntry(entry).trimEnd(), WIDEST_LINE)
    const time = colors.dim(formatDuration(entry.time).padStart(7))
    if (entry.kind === 'app') {
      const changes = (entry.summary ?? []).map(
        (line) => `\n${' '.repeat(12)}${colors.dim(oneLine(line, WIDEST_LINE))}`,
      )
      return `${time}   ${colors.cyan(text)}${changes.join('')}`
    }
    if (entry.kind === 'console' && entry.level === 'error') return `${time}   ${colors.yellow(text)}`
    if (!('state' in entry)) return `${time}   ${colors.dim(text)}`
    return entry.state === 'failed' ? `${time} ${colors.red(`✗ ${text}`)}` : `${time}   ${text}`
  })
  return ['Timeline', ...lines].join('\n')
}

const joinBlocks = (blocks: (string | undefined)[]): string => blocks.filter(Boolean).join('\n\n')

export function formatError(error: LocatedError): string {
  const headline = inert(`${error.name}: ${error.message}`.trimEnd())
  const painted = headline.replace(/^.+$/gm, (line) => colors.red(line))
  return joinBlocks([painted, formatDiff(error.diff), formatCode(error), formatTrace(error)])
}

function titleOf({ titlePath, failedHook }: FinishedTest): string {
  return oneLine(titlePath.join(' › ') + (failedHook ? ` (in a "${failedHook}" hook)` : ''))
}

/** One line for each attempt before the last that failed. */
export function formatEarlierAttempts({ attempts }: TestResult): string {
  const describe = (error: TestError): string => oneLine(`${error.name}: ${error.message}`, WIDEST_LINE)
  return attempts
    .slice(0, -1)
    .flatMap(({ error }, index) => (error ? colors.yellow(`Attempt ${index + 1} failed: `) + describe(error) : []))
    .join('\n')
}

export function formatFailure(test: FinishedTest, number: number, cwd: string): string {
  const attempt = test.attempts.findLast(({ error }) => error)
  const screenshots = (attempt?.screenshots ?? []).filter(({ testFailure }) => testFailure)
  const body = joinBlocks([
    formatError(errorOf(test)),
    formatTimeline(attempt?.timeline ?? []),
    screenshots.map(({ path }) => `Screenshot: ${oneLine(displayPath(cwd, path))}`).join('\n'),
    attempt?.trace && `Trace: ${oneLine(displayPath(cwd, attempt.trace))} (open it with \`leyland show\`)`,
    formatEarlierAttempts(test),
    test.attempts.at(-1)?.state === 'passed' ? FAILED_AS_FLAKY : undefined,
  ])
  return `${colors.bold(`${number}) ${titleOf(test)}`)}\n\n${indent(body, 3)}`
}
