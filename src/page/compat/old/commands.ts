import { addAlias } from '../../commands/aliases'
import { propertyCommands } from '../../commands/properties'
import { runWithin } from '../../commands/querying'
import { addBuiltIns, command } from '../../commands/built-in'
import type { Runtime } from '../../app/runtime'
import { neverResolved } from '../../engine/promises'
import { asSubjectValue, Subject } from '../../engine/subject'
import type { QueryFn } from '../../engine/subject'
import { withTimeout } from '../../engine/timers'
import { isCy } from '../../engine/chainer'
import { holdsElements, isAttached, toJQuery } from '../../dom/nodes'

/** An alias kept its value, and elements were looked up again only once they had left the page. */
const as = command({ prevSubject: true, quiet: true }, (context, name: unknown) => {
  const live = context.command.chain.subject
  const { subject } = context
  const isStale = (): boolean => holdsElements(subject) && !toJQuery(subject).toArray().every(isAttached)
  addAlias(
    context,
    name,
    Subject.none.followedBy(() => (isStale() ? live.resolve() : subject)),
    subject,
  )
  return live
})

/** It waited for a promise, and called the function again only for the assertions straight after it. */
const invoke = command({ prevSubject: true }, async (context, ...args: never[]) => {
  const query = propertyCommands.invoke.run(context, ...args) as QueryFn
  const { command, settings } = context
  const timeout = command.attributes.timeout ?? settings.defaultCommandTimeout
  const before = context.subject === context.queue.currentSubject ? command.chain.subject : Subject.of(context.subject)
  // Boxed, since a rejection is the function's answer and no reason to call it again.
  const call = (): [unknown] => [query(before.resolve())]
  const settled = async ([result]: [unknown]): Promise<unknown> =>
    isCy(result)
      ? undefined
      : asSubjectValue(await withTimeout(Promise.resolve(result), timeout, () => neverResolved('invoke', timeout)))
  const value = await settled(await context.retry(call, timeout))
  if (context.queue.lastCalled) return undefined
  return Subject.of(value, command.upcomingAssertions().length > 0 ? () => settled(call()) : undefined)
})

const within = command({ prevSubject: ['element', 'document'] }, runWithin)

export function addOldCommands(runtime: Runtime): void {
  addBuiltIns(runtime, { as, invoke, within })
}
