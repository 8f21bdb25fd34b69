import Bluebird from 'bluebird'
import { isCy } from '../engine/chainer'
import type { Driver } from '../engine/driver'
import { toError, UsageError } from '../engine/errors'
import { Subject } from '../engine/subject'
import { queueView } from './queue-view'
import { retryingApi } from './retrying'
import { aliasesOf, createState, fromList, toList } from './state'

/** Runs a command at once, outside the queue. A query gives its function. */
function runNow(driver: Driver, name: string, args: unknown[]): unknown {
  const definition = driver.commands.get(name)
  if (!definition) throw new UsageError(`\`cy.now()\` could not find a command for: \`${name}\`.`)
  if (definition.kind === 'query') return definition.fn.apply(driver.queue?.current, args)
  const result = definition.fn.apply(driver.mochaContext, args)
  return Bluebird.resolve(result).then((value) => (value instanceof Subject ? value.resolve() : value))
}

/** The undocumented members of `cy` that plugins rely on. */
export function addCyInternals(driver: Driver, $: JQueryStatic): void {
  const currentSubject = (): unknown => driver.queue?.current?.chain.subject.resolve()
  const emitMap = (event: string, ...args: unknown[]): unknown[] =>
    [...driver.events.ofAttempt.listeners(event)].map((listener) => listener.apply(driver.cy, args))
  Object.assign(driver.cy, {
    ...retryingApi(driver),
    state: createState(driver),
    queue: queueView(driver),
    $$: (selector: string, context?: Element) => $(selector, context),
    isCy,
    emitMap,
    emitThen: (event: string, ...args: unknown[]) => Bluebird.all(emitMap(event, ...args)),
    getSubjectFromChain: (list: ReturnType<typeof toList>) => fromList(list ?? []).resolve(),
    subjectChain: () => toList(driver.queue?.current?.chain.subject),
    subject: currentSubject,
    currentSubject,
    getAlias: (reference: string) =>
      reference.startsWith('@') ? aliasesOf(driver)[driver.attempt.alias(reference, 'get').name] : undefined,
    fail: (error: unknown) => driver.fail(toError(error)),
    now: (name: string, ...args: unknown[]) => runNow(driver, name, args),
  })
}
