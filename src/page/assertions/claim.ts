import chai from 'chai'
import $ from 'jquery'
import { isPlainObject, isRegExp } from 'lodash'
import { preview } from '../../shared/timeline/print'
import { CommandError, UsageError } from '../engine/errors'
import { isDom, isElement, isJQuery } from '../dom/nodes'
import type { Selected } from '../dom/nodes'

export type Assertion = Chai.AssertionStatic
export type Method = (this: Assertion, ...args: unknown[]) => unknown

export const { flag } = chai.util
export const isDomSubject = (value: unknown): boolean => isJQuery(value) || isDom(value)
export const isElementSubject = (value: unknown): boolean => isJQuery(value) || isElement(value)

/** The subject in a new jQuery object, whose methods neither the app nor the spec has replaced. */
export function elementsOf(assertion: Assertion, chainer: string): Selected {
  const subject: unknown = assertion._obj
  if (isDomSubject(subject)) return Object.assign($(subject as JQuery), { selector: (subject as Selected).selector })
  throw new CommandError(
    `You attempted to make a chai-jQuery assertion on an object that is neither a DOM object or a jQuery object.\n\n` +
      `\`${chainer}\` was given ${preview(subject)}. An assertion before it, such as \`have.attr\`, may have changed the subject.`,
  )
}

interface Wording {
  /** Follows "to" or "not to". */
  phrase: string
  /** What was found instead; shown when the claim isn't negated. */
  but?: string
  expected?: unknown
  actual?: unknown
}

export type Claim = (assertion: Assertion, elements: Selected, holds: boolean, wording: Wording) => void

/** With no element there is nothing to judge, so an assertion fails. Before Cypress 6, a negated one passes. */
export function claimFor(cypressVersion: string): Claim {
  const mindsMissing = parseInt(cypressVersion) >= 6
  return (assertion, elements, holds, wording) => {
    const withoutElements = mindsMissing && Boolean(flag(assertion, 'negate'))
    assertWorded(assertion, elements, elements.length === 0 ? withoutElements : holds, wording)
  }
}

function assertWorded(
  assertion: Assertion,
  elements: Selected,
  holds: boolean,
  { phrase, but, expected, actual }: Wording,
): void {
  const isMissing = elements.length === 0
  const subject = isMissing ? `'${elements.selector ?? 'the element'}'` : `'${preview(elements)}'`
  const missing = isMissing ? ', but never found it' : ''
  const instead = missing || (but && !holds ? `, but ${but}` : '')
  // Text from the page must not be taken for one of Chai's placeholders.
  const literal = (text: string): string => text.replaceAll('#{', '#\u200b{')
  assertion.assert(
    holds,
    literal(`expected ${subject} to ${phrase}${instead}`),
    literal(`expected ${subject} not to ${phrase}${missing}`),
    expected,
    actual,
  )
}

/** Whether text has a part. Cypress would look for a pattern's source, slashes and all, and so check nothing. */
export function hasPart(text: string, part: unknown): boolean {
  return isRegExp(part) ? text.search(part) !== -1 : text.includes(String(part))
}

/** A plain object or an element has no text to look for. */
export function ensureText(chainer: string, part: unknown): void {
  if (!/^\[object \w+\]$/.test(String(part)) || typeof part === 'string') return
  throw new UsageError(`\`${chainer}\` on an element takes text or a regular expression, not ${preview(part)}.`)
}

export function ensureName(chainer: string, name: unknown): asserts name is string {
  if (typeof name === 'string') return
  // jQuery would take an object as values to set, and the assertion would change the page and pass.
  const [pair] = isPlainObject(name) ? Object.entries(name as object) : []
  const remedy = pair ? ` Write \`.should('${chainer}', ${pair.map(preview).join(', ')})\`.` : ''
  throw new UsageError(`The name given to \`${chainer}\` must be a string, not ${preview(name)}.${remedy}`)
}
