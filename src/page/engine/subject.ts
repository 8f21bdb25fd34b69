import $ from 'jquery'
import { preview } from '../../shared/timeline/print'
import { firstOf, holdsElements, isAttached, isDocument, isElement, isJQuery, isWindow } from '../dom/nodes'
import type { Selected } from '../dom/nodes'
import { CommandError } from './errors'

export type QueryFn = (subject: unknown) => unknown

interface Source {
  value: unknown
  /** Fetches the value again, for sources outside the page, such as files and cookies. */
  reload?: () => Promise<unknown>
}

/** A value and the queries that follow it. Resolving it runs them all again. */
export class Subject {
  static readonly none = Subject.of(undefined)

  private constructor(
    readonly source: Source,
    readonly queries: readonly QueryFn[],
  ) {}

  static of(value: unknown, reload?: Source['reload']): Subject {
    return new Subject({ value, reload }, [])
  }

  followedBy(query: QueryFn): Subject {
    return new Subject(this.source, [...this.queries, query])
  }

  resolve(): unknown {
    return this.queries.reduce((value, query) => query(value), this.source.value)
  }

  async reload(): Promise<void> {
    if (this.source.reload) this.source.value = await this.source.reload()
  }
}

/** Commands pass elements on as jQuery objects. */
export function asSubjectValue(value: unknown): unknown {
  // As in Cypress, the first item decides for a list.
  const isElementList = Array.isArray(value) && holdsElements(value[0])
  return isElement(value) || isElementList ? $(value as HTMLElement) : value
}

export type SubjectKind = 'optional' | 'element' | 'document' | 'window'

const KINDS = {
  element: { test: holdsElements, noun: 'a DOM element' },
  document: { test: (value: unknown) => isDocument(firstOf(value)), noun: 'the global `document` object' },
  window: { test: (value: unknown) => isWindow(firstOf(value)), noun: 'the global `window` object' },
}

export function ensureSubjectKind(value: unknown, kinds: readonly SubjectKind[], name: string): void {
  const wanted = kinds.flatMap((kind) => KINDS[kind as keyof typeof KINDS] ?? [])
  if (wanted.length === 0 || wanted.some(({ test }) => test(value))) return
  if (value === undefined && kinds.includes('optional')) return
  ensureFound(value)
  throw new CommandError(
    `\`cy.${name}()\` failed because it requires ${wanted.map(({ noun }) => noun).join(' or ')}.\n\n` +
      `The previous command yielded ${preview(value)}.`,
  )
}

export function ensureAttached(value: unknown, name: string): void {
  if (!holdsElements(value)) return
  const nodes = isJQuery(value) ? value.toArray() : [value as Node]
  const detached = nodes.find((node) => !isAttached(node))
  if (!detached) return
  throw new CommandError(
    `\`cy.${name}()\` failed because the page updated and ${preview(detached)} is no longer attached to the DOM.\n\n` +
      'An action, an assertion or a callback fixes the subject, so the element cannot be looked up again. ' +
      'Start a new chain with `cy.get()` or `cy.contains()`.',
  )
}

/** A query's result may carry its own words for not having been found. */
export type Searched = Selected & { whenMissing?: string }

/** The implicit assertion that a query for elements found some. */
export function ensureFound(value: unknown): void {
  if (!isJQuery(value) || value.length > 0) return
  const { selector, whenMissing } = value as Searched
  const message = whenMissing ?? `Expected to find element: \`${selector ?? 'any'}\`, but never found it.`
  throw Object.assign(new CommandError(message), { name: 'AssertionError', type: 'existence' })
}
