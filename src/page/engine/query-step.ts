import { preview } from '../../shared/timeline/print'
import { collectAssertions } from './assertion-log'
import type { Command } from './command'
import { blame, CommandError, isRetryable, toError } from './errors'
import { inTime, isPromise, longestWait } from './promises'
import { retry } from './retry'
import { ensureFound } from './subject'
import type { Subject } from './subject'
import type { QueueOwner, Surroundings } from './surroundings'

/** A subject, boxed because it may be a promise that must not be awaited. */
interface Checked {
  value: unknown
}

function ensureExists(command: Command, value: unknown): void {
  const existence = command.attributes.ensureExistenceFor ?? 'dom'
  if (existence) ensureFound(value)
  if (existence === 'subject' && (value === undefined || value === null)) {
    throw new CommandError(`\`cy.${command.name}()\` yielded ${preview(value)}.`)
  }
}

/** Runs assertions in order, each on what the one before it yielded, and all in one task unless one gives a promise. */
function applyAssertions(
  engine: QueueOwner,
  [assertion, ...rest]: Command[],
  value: unknown,
  signal: AbortSignal,
): Checked | Promise<Checked> {
  if (!assertion) return { value }
  const { definition, attributes, callSite } = assertion
  const next = (yielded: unknown): Checked | Promise<Checked> => applyAssertions(engine, rest, yielded, signal)
  const fail = (error: unknown): never => {
    throw blame(toError(error), callSite)
  }
  try {
    const yielded = definition.fn.call(engine.mochaContext, value, ...attributes.args)
    if (!isPromise(yielded)) return next(yielded)
    return inTime(assertion, yielded, { timeout: longestWait(engine.settings), signal }).then(next, fail)
  } catch (error) {
    return fail(error)
  }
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
export async function retryWithAssertions(surroundings: Surroundings, check: Check): Promise<Checked> {
  const { engine } = surroundings
  const { command, assertions, signal } = check
  const timeout = command.attributes.timeout ?? engine.queryTimeout
  const collector = collectAssertions(engine)
  const attempt = async (tries: number): Promise<Checked> => {
    if (tries > 0 && check.subject?.source.reload) await check.subject.reload()
    return collector.run(() => {
      const value = check.read(tries)
      if (assertions.length === 0) ensureExists(command, value)
      return applyAssertions(engine, assertions, value, signal)
    }, signal)
  }
  const offer = (thrown: unknown): never => {
    const error = toError(thrown)
    if (isRetryable(error)) command.attributes.onFail?.(error)
    throw error
  }
  try {
    const keepsRealTime = check.subject?.source.reload !== undefined
    return await retry(surroundings, (tries) => attempt(tries).catch(offer), { timeout, signal, keepsRealTime })
  } finally {
    collector.flush()
  }
}
