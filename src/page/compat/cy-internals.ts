import Bluebird from 'bluebird'
import type { Runtime } from '../app/runtime'
import { Chainer, isCy } from '../engine/chainer'
import type { Engine } from '../engine/engine'
import { toError, UsageError } from '../engine/errors'
import { Subject } from '../engine/subject'
import { queueView } from './queue-view'
import { retryingApi } from './retrying'
import { aliasesOf, createState, fromList, toList } from './state'

/** Runs a command at once, outside the queue. A query gives its function. */
function runNow(engine: Engine, name: string, args: unknown[]): unknown {
  const definition = engine.commands.get(name)
  if (!definition) throw new UsageError(`\`cy.now()\` could not find a command for: \`${name}\`.`)
  const refusal = engine.refusalOf(name, args)
  if (refusal) throw refusal
  if (definition.kind === 'query') return definition.fn.apply(engine.queue?.current, args)
  const result = definition.fn.apply(engine.mochaContext, args)
  return Bluebird.resolve(result).then((value) => (value instanceof Subject ? value.resolve() : value))
}

/** `cy.command(name, ...args)`, for names that can't follow a dot. */
function callByName(this: Record<string, unknown>, name: string, ...args: unknown[]): unknown {
  const call = this[name]
  if (typeof call === 'function') return call.apply(this, args)
  throw new UsageError(`\`cy.command()\` could not find a command for: \`${name}\`.`)
}

/** The undocumented members of `cy` that plugins rely on. */
export function addCyInternals(runtime: Runtime, $: JQueryStatic): void {
  const { engine } = runtime
  const currentSubject = (): unknown => engine.queue?.current?.chain.subject.resolve()
  const emitMap = (event: string, ...args: unknown[]): unknown[] =>
    [...engine.events.ofAttempt.listeners(event)].map((listener) => listener.apply(engine.cy, args))
  Chainer.prototype.command = callByName
  Object.assign(engine.cy, {
    command: callByName,
    ...retryingApi(runtime),
    state: createState(runtime),
    queue: queueView(engine),
    $$: (selector: string, context?: Element) => $(selector, context),
    isCy,
    emitMap,
    emitThen: (event: string, ...args: unknown[]) => Bluebird.all(emitMap(event, ...args)),
    getSubjectFromChain: (list: ReturnType<typeof toList>) => fromList(list ?? []).resolve(),
    subjectChain: () => toList(engine.queue?.current?.chain.subject),
    subject: currentSubject,
    currentSubject,
    getAlias: (reference: string) =>
      reference.startsWith('@') ? aliasesOf(engine.attempt)[engine.attempt.alias(reference, 'get').name] : undefined,
    fail: (error: unknown) => engine.fail(toError(error)),
    now: (name: string, ...args: unknown[]) => runNow(engine, name, args),
  })
}
