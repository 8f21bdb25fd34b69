import $ from 'jquery'
import { isPlainObject, isRegExp } from 'lodash'
import { preview } from '../../shared/timeline/print'
import type { CommandContext, CommonOptions } from '../app/command-context'
import { command, query } from './built-in'
import { CommandError, UsageError } from '../engine/errors'
import { ensureAttached, Subject } from '../engine/subject'
import type { QueryFn, Searched } from '../engine/subject'
import { focusedElement, holdsElements, shadowRootsIn, toJQuery, withSelector } from '../dom/nodes'
import type { Selected } from '../dom/nodes'
import { findByText, holding } from '../dom/text'
import type { Attempt } from '../engine/attempt'
import type { BuiltIn } from './built-in'

export interface SearchOptions extends CommonOptions {
  includeShadowDom?: boolean
  withinSubject?: unknown
  matchCase?: boolean
}

/** jQuery builds elements from such a string. */
const MARKUP = /^\s*<.+>/s

/** The element that `.within()` has set, as it stands when the command begins. */
export function currentScope({ within }: Attempt): () => JQuery | undefined {
  return () => within && toJQuery(within.resolve())
}

/** A wrong selector fails at once: no amount of waiting mends it. */
export function select<Result>(search: () => Result): Result {
  try {
    return search()
  } catch (error) {
    throw /unrecognized expression|unsupported pseudo/.test(String(error))
      ? Object.assign(error as Error, { retry: false })
      : error
  }
}

/** Matches inside shadow roots come first, as in Cypress. */
export function findAll(roots: JQuery<Node>, selector: string, includeShadowDom: boolean): JQuery {
  const scopes = includeShadowDom ? [...roots.toArray().flatMap(shadowRootsIn), ...roots] : roots.toArray()
  return select(() => $(scopes as HTMLElement[]).find(selector))
}

/** Gives the query for an alias that a feature looks after, such as a route's. Undefined for other aliases. */
export type FeatureAlias = (attempt: Attempt, reference: string) => QueryFn | undefined

function getAlias({ attempt }: CommandContext, reference: string): QueryFn {
  // Looked up in the first try, where an overwritten `get` can catch the error.
  let subject: Subject | undefined
  return () => (subject ??= attempt.alias(reference, 'get').subject).resolve()
}

function get(
  context: CommandContext,
  featureAlias: FeatureAlias,
  selector: unknown,
  options: SearchOptions = {},
): QueryFn {
  if (!isPlainObject(options))
    throw new UsageError(
      `\`cy.get()\` only accepts an options object for its second argument. You passed ${preview(options)}.`,
    )
  context.timeout(options)
  if (typeof selector === 'string' && selector.startsWith('@'))
    return featureAlias(context.attempt, selector) ?? getAlias(context, selector)
  const { settings, app } = context
  const scope = options.withinSubject === undefined ? currentScope(context.attempt) : () => options.withinSubject
  const includeShadowDom = options.includeShadowDom ?? settings.includeShadowDom
  return () => {
    app.ensureReachable('get')
    // Specs also pass elements here, as jQuery allows.
    if (typeof selector !== 'string') return withSelector($(selector as HTMLElement), preview(selector))
    if (MARKUP.test(selector)) return withSelector($(selector, app.document), selector)
    const roots = toJQuery(scope() ?? app.document)
    return withSelector(findAll(roots, selector, includeShadowDom), selector)
  }
}

export const getCommand = (featureAlias: FeatureAlias): BuiltIn =>
  query({}, (context, selector: unknown, options?: SearchOptions) => get(context, featureAlias, selector, options))

function readContainsArguments(args: unknown[]): {
  selector?: string
  content: string | number | RegExp
  options: SearchOptions
} {
  const given = args.filter((arg, index) => arg !== undefined || index === 0)
  const options = (given.length > 1 && isPlainObject(given.at(-1)) ? given.pop() : {}) as SearchOptions
  const content = given.pop()
  if (!(typeof content === 'string' || Number.isFinite(content) || isRegExp(content))) {
    throw new UsageError('`cy.contains()` can only accept a string, number or regular expression.')
  }
  if (String(content).trim() === '') throw new UsageError('`cy.contains()` cannot be passed an empty string.')
  if (isRegExp(content) && content.ignoreCase && options.matchCase === true) {
    throw new UsageError(
      '`cy.contains()` was passed a regular expression with the case-insensitive flag and `{ matchCase: true }`. Choose one.',
    )
  }
  return { selector: given[0] as string | undefined, content: content as string, options }
}

const contains = query(
  { prevSubject: ['optional', 'window', 'document', 'element'] },
  (context, ...args: unknown[]) => {
    const { selector, content, options } = readContainsArguments(args)
    context.timeout(options)
    const { settings, app } = context
    const scope = currentScope(context.attempt)
    const holdsText = holding(content, options.matchCase ?? true)
    const includeShadowDom = options.includeShadowDom ?? settings.includeShadowDom
    return (subject): Searched => {
      const within = holdsElements(subject) ? toJQuery(subject) : scope()
      const roots = within?.toArray() ?? [app.document.body].filter(Boolean)
      const found = select(() => findByText({ roots, holdsText, selector, includeShadowDom }))
      const where = [
        within && `within the element: ${preview(within)}`,
        selector && `${within ? 'and with' : 'within'} the selector: '${selector}'`,
      ]
      const whenMissing = [`Expected to find content: '${content}'`, ...where, 'but never did.']
        .filter(Boolean)
        .join(' ')
      return Object.assign(
        withSelector($(found ? [found as HTMLElement] : []), `${selector ?? ''}:contains(${content})`),
        { whenMissing },
      )
    }
  },
)

const root = query({ needsPage: true }, (context, options?: CommonOptions) => {
  context.timeout(options)
  const scope = currentScope(context.attempt)
  return () => scope() ?? withSelector($(context.app.document.documentElement), 'html')
})

const focused = query({ needsPage: true }, (context, options?: CommonOptions) => {
  context.timeout(options)
  return () => {
    const element = focusedElement(context.app.document)
    return withSelector($(element ? [element] : []), 'focused')
  }
})

const shadow = query({ prevSubject: 'element' }, (context, options?: CommonOptions) => {
  context.timeout(options)
  return (subject): Searched => {
    const roots = toJQuery(subject)
      .toArray()
      .flatMap((host) => host.shadowRoot ?? [])
    const whenMissing = 'Expected the subject to host a shadow root, but never found it.'
    return Object.assign($(roots) as unknown as Selected, { whenMissing })
  }
})

export async function runWithin(context: CommandContext, ...args: unknown[]): Promise<Subject> {
  const callback = args.find((arg) => typeof arg === 'function')
  if (!callback) throw new UsageError('`cy.within()` must be called with a function.')
  const { engine, subject, command } = context
  ensureAttached(subject, 'within')
  const { attempt } = context
  const outer = attempt.within
  const scope = command.chain.subject
  attempt.within = scope
  try {
    await context.queue.runBlock(() => callback.call(engine.mochaContext, subject))
  } finally {
    attempt.within = outer
  }
  return Subject.of(subject)
}

const within = command({ prevSubject: ['element', 'document'] }, (context, ...args: unknown[]) => {
  const count = toJQuery(context.subject).length
  if (count <= 1) return runWithin(context, ...args)
  throw new CommandError(
    `\`cy.within()\` can only be called on a single element. Your subject contained ${count} elements. Narrow it with \`.first()\` or use \`.each()\`.`,
  )
})

export const queryingCommands = { contains, root, focused, shadow, within }
