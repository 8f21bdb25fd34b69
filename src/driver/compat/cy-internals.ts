import type { Command } from '../core/command'
import type { Driver } from '../core/driver'
import { UsageError } from '../core/errors'
import { retryWithAssertions } from '../core/query-step'
import { Subject } from '../core/subject'

/** Plugins see a subject with its queries as a list: the value, then the functions. */
const asList = (subject: Subject | undefined): unknown[] | undefined =>
  subject && [subject.source.value, ...subject.queries]

function resolveList([value, ...queries]: unknown[] = []): unknown {
  return (queries as ((subject: unknown) => unknown)[]).reduce((subject, query) => query(subject), value)
}

/** `cy.state`: the keys that plugins read are views of the driver, and any other key is theirs to keep. */
function createState(driver: Driver): (...args: unknown[]) => unknown {
  const views: Record<string, () => unknown> = {
    window: () => driver.app.window,
    document: () => driver.app.document,
    runnable: () => driver.runnable,
    test: () => (driver.runnable instanceof Mocha.Test ? driver.runnable : driver.mochaContext?.currentTest),
    ctx: () => driver.mochaContext,
    current: () => driver.queue?.current,
    chainerId: () => driver.queue?.current?.chain.id,
    subject: () => driver.queue?.current?.chain.subject.resolve(),
    withinSubject: () => driver.attempt.within?.resolve(),
    withinSubjectChain: () => asList(driver.attempt.within),
    aliases: () =>
      Object.fromEntries(
        [...driver.attempt.aliases].map(([alias, { subject }]) => [alias, { alias, subjectChain: asList(subject) }]),
      ),
    viewportWidth: () => driver.app.viewport.width,
    viewportHeight: () => driver.app.viewport.height,
    isStable: () => !driver.app.isLoading,
    url: () => (driver.app.isReachable ? driver.app.window.location.href : undefined),
    hookId: () => driver.attempt.runnableId,
  }
  const kept = new Map<string, unknown>()
  driver.events.ofSpec.on('test:before:run', () => kept.clear())
  return (...args) => {
    const [key, value] = args as [string, unknown]
    if (args.length === 0) return Object.defineProperties(Object.fromEntries(kept), toGetters(views))
    if (args.length > 1) return (kept.set(key, value), value)
    return kept.has(key) ? kept.get(key) : views[key]?.()
  }
}

function toGetters(views: Record<string, () => unknown>): PropertyDescriptorMap {
  return Object.fromEntries(Object.entries(views).map(([key, get]) => [key, { get, enumerable: true }]))
}

interface VerifyCallbacks {
  onRetry?: () => unknown
}

/**
 * The retrying of commands written before queries existed. `onRetry` looks the value up again and calls back here,
 * so each call makes one try.
 */
function createVerifier(
  driver: Driver,
): (value: unknown, options?: { timeout?: number }, callbacks?: VerifyCallbacks) => Promise<unknown> {
  return async (value, options = {}, { onRetry } = {}) => {
    const queue = driver.queue!
    const command = queue.current as Command
    const lookup = command.attributes.lookup as { latest: unknown } | undefined
    if (lookup) return (lookup.latest = value)
    const own = (command.attributes.lookup = { latest: value })
    command.timesItself = true
    command.attributes.timeout = options.timeout ?? command.attributes.timeout
    const assertions = command.upcomingAssertions()
    const subject = Subject.of(value, async () => (await onRetry?.(), own.latest))
    try {
      const checked = await retryWithAssertions(driver, {
        command,
        assertions,
        subject,
        signal: queue.signal,
        read: () => subject.resolve(),
      })
      for (const assertion of assertions) assertion.state = 'passed'
      return checked.value
    } finally {
      command.attributes.lookup = undefined
    }
  }
}

/** The undocumented members of `cy` that plugins rely on. */
export function addCyInternals(driver: Driver, $: JQueryStatic): void {
  const currentSubject = (): unknown => driver.queue?.current?.chain.subject.resolve()
  Object.assign(driver.cy, {
    state: createState(driver),
    $$: (selector: string, context?: Element) => $(selector, context),
    getSubjectFromChain: resolveList,
    subjectChain: () => asList(driver.queue?.current?.chain.subject),
    subject: currentSubject,
    currentSubject,
    verifyUpcomingAssertions: createVerifier(driver),
    now(name: string, ...args: unknown[]): unknown {
      const definition = driver.commands.get(name)
      if (!definition) throw new UsageError(`\`cy.now()\` could not find a command for: \`${name}\`.`)
      const isQuery = definition.kind === 'query'
      const result = definition.fn.apply(isQuery ? driver.queue?.current : driver.mochaContext, args)
      return isQuery
        ? result
        : Promise.resolve(result).then((value) => (value instanceof Subject ? value.resolve() : value))
    },
  })
}
