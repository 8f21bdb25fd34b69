import $ from 'jquery'
import { isRegExp } from 'lodash'
import { minimatch } from 'minimatch'
import type { TargetFacts } from '../../../shared/protocol/targets'
import { preview } from '../../../shared/timeline/print'
import type { CommandContext, CommonOptions } from '../../app/command-context'
import { command, query } from '../../commands/built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { ensureAttached, ensureFound } from '../../engine/subject'
import { toJQuery, withSelector } from '../../dom/nodes'
import { readCallback, runInGuest } from './guests'
import { askTarget, documentOf } from './targets'

type Pattern = string | RegExp | undefined

function onlyFrame(subject: unknown): HTMLIFrameElement {
  const found = toJQuery(subject)
  ensureFound(found)
  ensureAttached(found, 'frame')
  if (found.length === 1 && found.is('iframe, frame')) return found[0] as HTMLIFrameElement
  throw new CommandError(
    `\`cy.frame()\` can only be called on a single \`<iframe>\`. Your subject was ${preview(found)}.`,
  )
}

/** A frame holds a finished blank page until its own arrives. */
function ensureLoaded(frame: HTMLIFrameElement, facts: Pick<TargetFacts, 'url' | 'isLoaded'> | undefined): void {
  const hasSource = frame.hasAttribute('srcdoc') || /^(?!about:|javascript:)./.test(frame.src)
  if (facts?.isLoaded && !(hasSource && facts.url === 'about:blank')) return
  // A lazy frame waits until it is near the viewport.
  if (frame.loading === 'lazy') frame.scrollIntoView({ block: 'nearest', behavior: 'instant' })
  throw new CommandError(`\`cy.frame()\` waited for ${preview(frame)} to load, but it never did.`)
}

const frameBody = query({ prevSubject: 'element' }, (context, options?: CommonOptions) => {
  context.timeout(options)
  return (subject) => {
    const frame = onlyFrame(subject)
    const document = frame.contentDocument
    if (!document) {
      throw new CommandError(
        `\`cy.frame()\` can't yield the body of ${preview(frame)}, which is at another origin. Pass it a callback: \`.frame(() => { … })\`.`,
      )
    }
    ensureLoaded(frame, { url: document.URL, isLoaded: document.readyState === 'complete' && document.body !== null })
    return withSelector($(document.body), 'body')
  }
})

/** Reads `(callback, { args, timeout })`. */
function readJob(
  context: CommandContext,
  [callback, options = {}]: unknown[],
): ReturnType<typeof readCallback> & { timeout: number } {
  const { timeout, log, ...own } = options as CommonOptions
  return { ...readCallback(context.name, own, callback), timeout: context.timeout({ timeout }) }
}

const inFrame = command({ prevSubject: 'element' }, async (context, ...args: unknown[]) => {
  const { timeout, ...job } = readJob(context, args)
  const { frame, origin } = await context.retry(async () => {
    const frame = onlyFrame(context.requery())
    const facts = await askTarget(frame.contentWindow!, 'describe')
    ensureLoaded(frame, facts)
    return { frame, origin: facts!.origin }
  }, timeout)
  if (origin === 'null')
    throw new UsageError(
      `\`cy.frame()\` can't enter ${preview(frame)}, which has no origin: it is sandboxed, or a data: URL.`,
    )
  return runInGuest(context, origin, job, { window: frame.contentWindow!, frame })
})

function readPattern(given: unknown): Pattern {
  if (given === undefined || typeof given === 'string' || isRegExp(given)) return given
  throw new UsageError(`\`cy.tab()\` takes part of a URL, a glob or a RegExp. You passed: \`${preview(given)}\``)
}

function matches(pattern: Pattern, url: string): boolean {
  if (pattern === undefined) return true
  return isRegExp(pattern) ? url.search(pattern) !== -1 : url.includes(pattern) || minimatch(url, pattern)
}

function noTab(pattern: Pattern, open: string[]): string {
  const list = open.length > 0 ? `These are open: ${open.join(', ')}.` : 'None is open.'
  return `Expected to find a loaded tab${pattern === undefined ? '' : ` at \`${pattern}\``}, but never found it. ${list}`
}

const tabBody = query({}, (context, ...args: unknown[]) => {
  const pattern = $.isPlainObject(args[0]) ? undefined : readPattern(args.shift())
  context.timeout(args[0] as CommonOptions | undefined)
  return () => {
    const documents = context.app.tabs.open.map(documentOf)
    const isBlank = ({ URL, body }: Document): boolean => URL === 'about:blank' && !body?.hasChildNodes()
    const found = documents.findLast((one) => one && matches(pattern, one.URL))
    if (found?.readyState === 'complete' && found.body && !isBlank(found)) return withSelector($(found.body), 'body')
    const open = documents.map((one) => one?.URL ?? 'one at another origin, for which `cy.tab()` needs a callback')
    // `should('not.exist')` must not hold of a tab that is only loading or out of reach.
    if (found || documents.some((one) => !one || isBlank(one))) throw new CommandError(noTab(pattern, open))
    return Object.assign(withSelector($(), 'tab'), { whenMissing: noTab(pattern, open) })
  }
})

const inTab = command({}, async (context, ...args: unknown[]) => {
  const pattern = typeof args[0] === 'function' ? undefined : readPattern(args.shift())
  const { timeout, ...job } = readJob(context, args)
  const { window, origin } = await context.retry(async () => {
    const tabs = context.app.tabs.open
    const facts = await Promise.all(tabs.map((tab) => askTarget(tab, 'describe')))
    const index = facts.findLastIndex((one) => one && one.url !== 'about:blank' && matches(pattern, one.url))
    if (facts[index]?.isLoaded) return { window: tabs[index], origin: facts[index].origin }
    throw new CommandError(
      noTab(
        pattern,
        facts.map((one) => one?.url ?? 'one that does not answer'),
      ),
    )
  }, timeout)
  return runInGuest(context, origin, job, { window })
})

export const frameCommands = {
  frame: { ...frameBody, withCallback: inFrame },
  tab: { ...tabBody, withCallback: inTab },
}
