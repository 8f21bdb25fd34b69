import type { AttemptResult, TestError, TestResult } from '../../shared/protocol/results'
import type { Settings } from '../../shared/protocol/settings'
import { Masker } from '../../shared/timeline/mask'
import { maskUntyped } from '../../shared/timeline/mask-code'
import type { SecretKind } from '../../shared/timeline/secrets'
import type { Asset, Recording } from '../../shared/timeline/trace'
import type { SpecOutcome } from './outcome'

const STACK_FRAME = /^\s+at .*:\d+:\d+\)?$/

/**
 * The one door through which results pass before they are saved: to a trace, a report, a part, a reporter or a plugin.
 * It never changes a title or a file's path.
 */
export class Redactor {
  /** Absent when `mask` is off. */
  private readonly masker: Masker | undefined
  /** Texts that failed tests have typed into fields that show them. */
  private readonly typedOpenly = new Set<string>()

  constructor({ mask, env = {} }: Pick<Settings, 'mask'> & Partial<Pick<Settings, 'env'>>) {
    this.masker = mask === false ? undefined : new Masker(mask === true ? [] : mask)
    this.masker?.finder.inValue(env)
  }

  learn({ text, kind }: { text: string; kind: SecretKind }): void {
    this.masker?.secrets.add(String(text), kind)
  }

  private learnFrom({ error, timeline }: Pick<AttemptResult, 'error' | 'timeline'>): void {
    this.masker?.learnFrom(timeline)
    this.masker?.finder.inValue([error?.message, error?.diff])
    this.masker?.finder.inText(error?.codeFrame?.frame ?? '', 'code')
    for (const entry of timeline)
      if (entry.kind === 'command' && entry.name === 'type') this.typedOpenly.add(entry.message)
  }

  /** Source code. Unless it `hasRun` to its end, it may hold a password that nothing has shown to be one. */
  code(source: string, { hasRun }: { hasRun: boolean }): string {
    if (!this.masker) return source
    return this.masker.text(hasRun ? source : maskUntyped(source, this.typedOpenly), 'code')
  }

  private stack(masker: Masker, stack: string): string {
    const lines = stack.split('\n')
    const firstFrame = lines.findLastIndex((line) => !STACK_FRAME.test(line)) + 1
    const frames = lines.slice(firstFrame).map((line) => (/https?:/.test(line) ? masker.text(line, 'address') : line))
    return [...(firstFrame > 0 ? [masker.text(lines.slice(0, firstFrame).join('\n'))] : []), ...frames].join('\n')
  }

  error(error: TestError): TestError {
    const { masker } = this
    if (!masker) return error
    this.learnFrom({ error, timeline: [] })
    const { message, stack, diff, codeFrame } = error
    return {
      ...error,
      message: masker.text(message),
      stack: this.stack(masker, stack),
      diff: diff && { actual: masker.text(diff.actual), expected: masker.text(diff.expected) },
      codeFrame: codeFrame && { ...codeFrame, frame: this.code(codeFrame.frame, { hasRun: false }) },
    }
  }

  attempt(attempt: AttemptResult): AttemptResult {
    if (!this.masker) return attempt
    this.learnFrom(attempt)
    return {
      ...attempt,
      error: attempt.error && this.error(attempt.error),
      timeline: this.masker.entries(attempt.timeline),
    }
  }

  test<Result extends TestResult>(result: Result): Result {
    if (!this.masker) return result
    for (const attempt of result.attempts) this.learnFrom(attempt)
    const attempts = result.attempts.map((attempt) => this.attempt(attempt))
    return { ...result, attempts, context: this.masker.value(result.context) }
  }

  outcome(outcome: SpecOutcome): SpecOutcome {
    for (const attempt of outcome.tests.flatMap(({ attempts }) => attempts)) this.learnFrom(attempt)
    const error = outcome.error && this.error(outcome.error)
    return { ...outcome, error, tests: outcome.tests.map((test) => this.test(test)) }
  }

  address(url: string): string {
    return this.masker?.text(url) ?? url
  }

  private asset(masker: Masker, asset: Asset): Asset {
    if (!/css|svg/.test(asset.type)) return asset
    const text = Buffer.from(asset.base64, 'base64').toString()
    const masked = masker.text(text, 'address')
    return masked === text ? asset : { ...asset, base64: Buffer.from(masked).toString('base64') }
  }

  /** A recording and the error that it led to, either of which may show a secret of the other. */
  trace(recording: Recording, error: TestError | undefined): Recording & { error?: TestError } {
    const { masker } = this
    if (!masker) return { ...recording, error }
    this.learnFrom({ error, timeline: recording.entries })
    const masked = masker.recording(recording)
    const assets = Object.entries(masked.assets).map(([url, asset]) => [url, this.asset(masker, asset)] as const)
    return { ...masked, assets: Object.fromEntries(assets), error: error && this.error(error) }
  }
}
