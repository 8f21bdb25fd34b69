import chai from 'chai'
import { dropRightWhile } from 'lodash'
import type { CommandContext } from '../app/command-context'
import type { BuiltIn } from './built-in'
import { isRetryable, UsageError } from '../engine/errors'
import { ensureAttached, ensureFound } from '../engine/subject'
import { isPromise } from '../engine/promises'
import { isJQuery, withAppJQuery } from '../dom/nodes'

/** Chai's words that only read well, and assert nothing. */
const LANGUAGE = new Set(
  'to be been is that which and has have with at of same but does still also not deep nested own ordered any all itself always'.split(
    ' ',
  ),
)
/** Only these chainers make sense for elements that have left the page. */
const isAboutPresence = (word: string): boolean => /^(exists?|length(Of)?)$/.test(word)

/** Until 5.1 Cypress lets `should('be', x)` pass, and tests that check other things too have such lines. */
const allowsBareLanguage = (version: string): boolean => version.localeCompare('5.1.0', 'en', { numeric: true }) < 0

function applyChainers(subject: unknown, chainers: string, args: unknown[]): unknown {
  // In `have.length.of` the argument is meant for `length`. Left to `of`, it would be checked by nothing.
  const words = dropRightWhile(chainers.split('.'), (word) => LANGUAGE.has(word))
  if (words.length === 0) {
    throw new UsageError(`The chainer \`${chainers}\` is a language chainer, which asserts nothing. Complete it.`)
  }
  let assertion = chai.expect(subject).to as unknown as Record<string, unknown>
  const start = assertion
  for (const [index, word] of words.entries()) {
    if (!(word in assertion)) throw new UsageError(`The chainer \`${word}\` was not found. Could not build assertion.`)
    const next = assertion[word]
    const isCall = index === words.length - 1 && typeof next === 'function'
    assertion = (isCall ? next.apply(assertion, args) : next) as typeof assertion
  }
  return chai.util.flag(assertion ?? start, 'object')
}

function runCallback({ engine, subject }: CommandContext, callback: (subject: unknown) => unknown): unknown {
  const returned = callback.call(engine.mochaContext, withAppJQuery(subject))
  return isPromise(returned) ? Promise.resolve(returned).then(() => subject) : subject
}

function should(context: CommandContext, chainers: unknown, ...args: unknown[]): unknown {
  const { subject, name } = context
  if (typeof chainers === 'function') return runCallback(context, chainers as () => unknown)
  if (typeof chainers !== 'string' || chainers === '') {
    throw new UsageError(`\`cy.${name}()\` takes chainers such as 'be.visible', or a function.`)
  }
  const words = chainers.split('.')
  if (words.every((word) => LANGUAGE.has(word)) && allowsBareLanguage(context.engine.settings.version)) return subject
  if (!words.some(isAboutPresence)) ensureAttached(subject, name)
  try {
    const yielded = applyChainers(subject, chainers, args)
    // Suites tell by null that an element is missing.
    return words.includes('exist') && isJQuery(yielded) && yielded.length === 0 ? null : yielded
  } catch (error) {
    if (isRetryable(error as Error)) ensureFound(subject)
    throw error
  }
}

const assertion: BuiltIn = { kind: 'assertion', prevSubject: true, quiet: true, run: should }

export const assertionCommands = { should: assertion, and: assertion }
