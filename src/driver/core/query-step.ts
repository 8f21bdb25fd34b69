import { preview } from '../../timeline/print'
import { collectAssertions } from '../assertions/logging'
import type { Command } from './command'
import type { Driver } from './driver'
import { blame, CommandError, isRetryable, toError } from './errors'
import { retry } from './retry'
import { asSubjectValue, ensureFound } from './subject'
import type { Subject } from './subject'

/** Runs assertions in order, each on what the one before it yielded. With none, the value must simply exist. */
export function checkAssertions(driver: Driver, command: Command, assertions: Command[], value: unknown): unknown {
  const existence = command.attributes.ensureExistenceFor ?? 'dom'
  if (assertions.length === 0 && existence) {
    ensureFound(value)
    if (existence === 'subject' && (value === undefined || value === null)) {
      throw new CommandError(`\`cy.${command.name}()\` yielded ${preview(value)}.`)
    }
  }
  return assertions.reduce((subject, assertion) => {
    try {
      return asSubjectValue(assertion.definition.fn.call(driver.mochaContext, subject, ...assertion.attributes.args))
    } catch (error) {
      throw blame(toError(error), assertion.callSite)
    }
  }, value)
}

export interface Check {
  command: Command
  assertions: Command[]
  signal: AbortSignal
  /** Gives the value to check. Nothing may run between it and the assertions, so it is synchronous. */
  read(tries: number): unknown
  /** Its source is fetched again before each new try. */
  subject?: Subject
}

/** Retries a read together with its assertions. Only the last try's assertions reach the timeline. */
export async function retryWithAssertions(driver: Driver, check: Check): Promise<{ value: unknown }> {
  const { command, assertions, signal } = check
  const timeout = command.attributes.timeout ?? driver.settings.defaultCommandTimeout
  const collector = collectAssertions(driver)
  const attempt = async (tries: number): Promise<{ value: unknown }> => {
    if (tries > 0 && check.subject?.source.reload) await check.subject.reload()
    // The value is boxed, since a subject may be a promise that must not be awaited.
    return collector.run(() => ({ value: checkAssertions(driver, command, assertions, check.read(tries)) }))
  }
  try {
    return await retry(driver, attempt, { timeout, signal })
  } catch (thrown) {
    const error = toError(thrown)
    if (!signal.aborted && isRetryable(error)) command.attributes.onFail?.(error)
    throw error
  } finally {
    collector.flush()
  }
}
