import chai from 'chai'
import { isPlainObject } from 'lodash'
import { preview } from '../../shared/timeline/print'
import { CommandError, UsageError } from '../engine/errors'
import { isDom, isElement, isJQuery, toJQuery } from '../dom/nodes'
import type { Selected } from '../dom/nodes'

export type Assertion = Chai.AssertionStatic
export type Method = (this: Assertion, ...args: unknown[]) => unknown

export const { flag } = chai.util
const isDomSubject = (value: unknown): boolean => isJQuery(value) || isDom(value)
export const isElementSubject = (value: unknown): boolean => isJQuery(value) || isElement(value)

export function elementsOf(assertion: Assertion, chainer: string): Selected {
  const subject: unknown = assertion._obj
  if (isDomSubject(subject)) return toJQuery(subject)
  throw new CommandError(
    `You attempted to make a chai-jQuery assertion on an object that is neither a DOM object or a jQuery object.\n\n` +
      `\`${chainer}\` was given ${preview(subject)}. An assertion before it, such as \`have.attr\`, may have changed the subject.`,
  )
}

interface Claim {
  /** Follows "to" or "not to". */
  phrase: string
  /** What was found instead; shown when the claim isn't negated. */
  but?: string
  expected?: unknown
  actual?: unknown
}

/** With no element there is nothing to judge, so the assertion fails whether or not it is negated. */
export function claim(
  assertion: Assertion,
  elements: Selected,
  holds: boolean,
  { phrase, but, expected, actual }: Claim,
): void {
  const isMissing = elements.length === 0
  const subject = isMissing ? `'${elements.selector ?? 'the element'}'` : `'${preview(elements)}'`
  const missing = isMissing ? ', but never found it' : ''
  const instead = missing || (but && !holds ? `, but ${but}` : '')
  // Text from the page must not be taken for one of Chai's placeholders.
  const literal = (text: string): string => text.replaceAll('#{', '#\u200b{')
  assertion.assert(
    isMissing ? flag(assertion, 'negate') : holds,
    literal(`expected ${subject} to ${phrase}${instead}`),
    literal(`expected ${subject} not to ${phrase}${missing}`),
    expected,
    actual,
  )
}

export function ensureName(chainer: string, name: unknown): asserts name is string {
  if (typeof name === 'string') return
  // jQuery would take an object as values to set, and the assertion would change the page and pass.
  const [pair] = isPlainObject(name) ? Object.entries(name as object) : []
  const remedy = pair ? ` Write \`.should('${chainer}', ${pair.map(preview).join(', ')})\`.` : ''
  throw new UsageError(`The name given to \`${chainer}\` must be a string, not ${preview(name)}.${remedy}`)
}
