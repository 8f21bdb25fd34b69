import $ from 'jquery'
import { perAttempt } from '../engine/attempt'
import type { Attempt } from '../engine/attempt'
import type { Runtime } from '../app/runtime'
import { UsageError } from '../engine/errors'
import { Subject } from '../engine/subject'
import type { QueryFn } from '../engine/subject'
import { frameElementOf } from '../dom/frame-element'
import { traffic } from '../features/network/routes'

type SubjectList = [value?: unknown, ...queries: QueryFn[]]

/** Plugins see a subject with its queries as a list: the value, then the functions. */
export const toList = (subject: Subject | undefined): SubjectList | undefined =>
  subject && [subject.source.value, ...subject.queries]

export const fromList = ([value, ...queries]: SubjectList): Subject =>
  queries.reduce((subject, query) => subject.followedBy(query), Subject.of(value))

function routesOf(attempt: Attempt): Record<string, object> {
  const { routes, matches } = traffic(attempt)
  const requestsOf = (routeId: number): [string, object][] =>
    (matches.get(routeId) ?? []).map((interception) => [interception.id, interception])
  return Object.fromEntries(
    [...routes].map(([id, { alias, handler }]) => [
      id,
      { alias, handler, requests: Object.fromEntries(requestsOf(id)) },
    ]),
  )
}

export function aliasesOf(attempt: Attempt): Record<string, object> {
  return Object.fromEntries(
    [...attempt.aliases].map(([alias, { subject, command }]) => [
      alias,
      {
        alias,
        command,
        subjectChain: toList(subject),
        get subject() {
          return subject.resolve()
        },
      },
    ]),
  )
}

function viewsOf(runtime: Runtime): Record<string, () => unknown> {
  const { app } = runtime
  return {
    window: () => app.lendWindow(),
    document: () => app.document,
    $autIframe: () => $(frameElementOf(app.window) ?? []),
    runnable: () => runtime.engine.runnable,
    test: () =>
      runtime.engine.runnable instanceof Mocha.Test
        ? runtime.engine.runnable
        : runtime.engine.mochaContext?.currentTest,
    ctx: () => runtime.engine.mochaContext,
    current: () => runtime.engine.queue?.current,
    chainerId: () => runtime.engine.queue?.current?.chain.id,
    subject: () => runtime.engine.queue?.current?.chain.subject.resolve(),
    withinSubject: () => runtime.engine.attempt.within?.resolve(),
    withinSubjectChain: () => toList(runtime.engine.attempt.within),
    aliases: () => aliasesOf(runtime.engine.attempt),
    routes: () => routesOf(runtime.engine.attempt),
    viewportWidth: () => app.viewport.width,
    viewportHeight: () => app.viewport.height,
    isStable: () => !app.isLoading,
    pageLoading: () => app.isLoading,
    url: () => (app.isReachable ? app.window.location.href : undefined),
    hookId: () => runtime.engine.attempt.runnableId,
  }
}

const keptValues = perAttempt(() => new Map<string, unknown>())

/** `cy.state`: the keys that plugins read are views of the driver, and any other key is theirs for the attempt. */
export function createState(runtime: Runtime): (...args: unknown[]) => unknown {
  const views = viewsOf(runtime)
  const read = (key: string): unknown =>
    Object.hasOwn(views, key) ? views[key]() : keptValues(runtime.engine.attempt).get(key)

  function write(key: string, value: unknown): unknown {
    const { attempt } = runtime.engine
    if (key === 'withinSubject') attempt.within = value ? Subject.of(value) : undefined
    else if (key === 'withinSubjectChain') attempt.within = value ? fromList(value as SubjectList) : undefined
    else if (!Object.hasOwn(views, key)) keptValues(attempt).set(key, value)
    // Ignoring the change would leave the commands that follow checking something other than the spec meant.
    else if (value !== read(key)) {
      throw new UsageError(`\`cy.state('${key}', value)\` changes a part of Cypress that Leyland only lets you read.`)
    }
    return value
  }

  function readAll(): object {
    const getters = Object.entries(views).map(([key, get]) => [key, { get, enumerable: true }])
    return Object.defineProperties(Object.fromEntries(keptValues(runtime.engine.attempt)), Object.fromEntries(getters))
  }

  return (...args) => {
    const [key, value] = args
    if (typeof key === 'string') return args.length > 1 ? write(key, value) : read(key)
    for (const [name, next] of Object.entries(key ?? {})) write(name, next)
    return readAll()
  }
}
