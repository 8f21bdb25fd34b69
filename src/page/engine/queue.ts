import { preview } from '../../shared/timeline/print'
import { isCy } from './chainer'
import type { Command } from './command'
import { blame, toError, UsageError } from './errors'
import { mixedWithPromise, mixedWithValue, strayCommand } from './mixing'
import { inTime, isPromise, longestWait } from './promises'
import { retryWithAssertions } from './query-step'
import { asSubjectValue, ensureAttached, ensureSubjectKind, Subject } from './subject'
import type { QueryFn } from './subject'
import type { QueueOwner, Surroundings } from './surroundings'
import { isThenable, now, unlessAborted } from './timers'

/**
 * The commands of a test, a hook or a block such as `.within()`, as a linked list that runs in order.
 * Commands called by the running command go straight after it.
 */
export class Queue {
  /** The command that is running. */
  current: Command | undefined
  /** The subject that it was given. */
  currentSubject: unknown
  /** True while an async test is itself still running, and may add commands at any moment. */
  isOpenEnded = false
  /** Called when a command is added while none is running. */
  onWork: (() => void) | undefined

  hasBeenAwaited = false

  readonly #waiting: (() => void)[] = []
  /** The commands that a running async command has awaited, which run apart. */
  #awaited: { queue: Queue; isRunning: boolean } | undefined
  #first: Command | undefined
  #last: Command | undefined
  #finished: Command | undefined
  /** The last command that the running command has called. */
  #lastChild: Command | undefined
  #inCommandBody = false
  /** What the last step yielded, which spares the next one from running the same queries again. */
  #fresh: { subject: Subject; value: unknown } | undefined

  readonly #surroundings: Surroundings
  readonly #engine: QueueOwner

  constructor(
    surroundings: Surroundings,
    readonly signal: AbortSignal,
  ) {
    this.#surroundings = surroundings
    this.#engine = surroundings.engine
  }

  get last(): Command | undefined {
    return this.#last
  }

  get hasWork(): boolean {
    return this.#upNext !== undefined
  }

  get hasWaiters(): boolean {
    return this.#waiting.length > 0
  }

  /** The last command that the running command has called and that has yet to run. */
  get lastCalled(): Command | undefined {
    return this.#lastChild
  }

  /** True while the running command's function has yet to return. */
  get isInCommandBody(): boolean {
    return this.#inCommandBody
  }

  get #upNext(): Command | undefined {
    return this.#finished ? this.#finished.attributes.next : this.#first
  }

  add(command: Command): void {
    const { current } = this
    // Listeners of `command:start` and `command:end` run between commands, so theirs go to the end.
    const isChild = current?.state === 'pending' && this.#isCalledBy(current, command)
    if (current?.state === 'pending' && !isChild && !this.isOpenEnded) throw strayCommand(current, command)
    const prev = isChild ? (this.#lastChild ?? current) : this.#last
    const next = prev?.attributes.next
    command.set({ prev, next })
    command.queue = this
    command.caller = isChild ? current : undefined
    if (prev) prev.attributes.next = command
    else this.#first = command
    if (next) next.attributes.prev = command
    else this.#last = command
    if (isChild) this.#lastChild = command
    if (isChild && !command.chainedTo) command.chain.caller = current
    this.#engine.events.emit('command:enqueued', command.attributes)
    if (!current) this.onWork?.()
  }

  #isCalledBy(current: Command, command: Command): boolean {
    if (this.#inCommandBody || current.acceptsCommands) return true
    // While a command waits, Cypress refuses only the chains that begin with something other than a query.
    const isTolerated = command.definition.kind === 'query' || command.chainedTo !== undefined
    return isTolerated && current.definition.kind === 'command' && !this.isOpenEnded
  }

  async drain(): Promise<void> {
    for (let command = this.#upNext; command; command = this.#upNext) {
      if (command.state === 'queued' && !command.isSkipped) await this.#run(command)
      this.#finished = command
    }
    for (const resume of this.#waiting.splice(0)) resume()
  }

  whenDrained(resume: () => void): void {
    this.hasBeenAwaited = true
    this.#waiting.push(resume)
    this.onWork?.()
  }

  /** For an `await` in the running async command. Its commands so far move to a queue of their own, and run now. */
  runCalledSoFar(resume: () => void): void {
    if (this.#awaited?.isRunning) return this.#awaited.queue.whenDrained(resume)
    if (!this.#lastChild) return resume()
    const caller = this.current!
    const inner = this.#splitOff(caller, this.#lastChild)
    const awaited = { queue: inner, isRunning: true }
    this.#awaited = awaited
    this.#lastChild = undefined
    // Those commands have timeouts of their own.
    caller.deadline = Infinity
    this.#engine.switchQueue(inner)
    inner.whenDrained(() => {
      awaited.isRunning = false
      caller.deadline = now() + this.#engine.settings.defaultCommandTimeout
      this.#engine.switchQueue(this)
      resume()
    })
    inner.drain().catch((error: Error) => this.signal.aborted || this.#engine.fail(error))
  }

  /** Moves the commands after `caller`, up to `last`, to a new queue. */
  #splitOff(caller: Command, last: Command): Queue {
    const first = caller.attributes.next!
    const { next } = last.attributes
    first.attributes.prev = undefined
    last.attributes.next = undefined
    caller.attributes.next = next
    if (next) next.attributes.prev = caller
    else this.#last = caller
    const inner = new Queue(this.#surroundings, this.signal)
    inner.#first = first
    inner.#last = last
    return inner
  }

  /** Runs the commands that `block` calls to their end, apart from the rest. Gives the last one's subject. */
  async runBlock(block: () => unknown): Promise<{ returned: unknown; subject?: Subject }> {
    const inner = new Queue(this.#surroundings, this.signal)
    this.#engine.switchQueue(inner)
    try {
      const returned = block()
      const awaited = isPromise(returned) ? await inner.#serveAwaits(returned) : returned
      await inner.drain()
      return { returned: awaited, subject: inner.last?.chain.subject }
    } finally {
      this.#engine.switchQueue(this)
    }
  }

  /** Waits for a block's promise, running its commands whenever it awaits one. */
  async #serveAwaits(promise: PromiseLike<unknown>): Promise<unknown> {
    const ended = Promise.resolve(promise).then((value) => ({ value }))
    // It may reject while the commands run. The loop below still throws that.
    ended.catch(() => {})
    for (;;) {
      const woken = new Promise<undefined>((resolve) => (this.onWork = () => this.hasWaiters && resolve(undefined)))
      const outcome = this.hasWaiters ? undefined : await Promise.race([ended, woken])
      if (outcome) return outcome.value
      await this.drain()
    }
  }

  async #run(command: Command): Promise<void> {
    const { app, pauses } = this.#surroundings
    const { events } = this.#engine
    try {
      this.signal.throwIfAborted()
      if (app.isLoading) this.#fresh = undefined
      await app.whenLoaded(this.signal)
      this.current = command
      this.#lastChild = this.#awaited = undefined
      this.#engine.attempt.commandsBegun++
      events.emit('command:start', command)
      command.state = 'pending'
      const step = command.definition.kind === 'command' ? this.#runCommand(command) : this.#runQuery(command)
      await unlessAborted(step, this.signal)
      command.state = 'passed'
      for (const log of command.attributes.logs) if (log.attributes.autoEnd !== false) log.end()
      events.emit('command:end', command)
      // A person may change the page during a pause.
      if (pauses && (await pauses.afterCommand(command, this.signal))) this.#fresh = undefined
    } catch (thrown) {
      const error = blame(toError(thrown), command.callSite)
      command.state = 'failed'
      command.attributes.logs.findLast((log) => log.attributes.state === 'pending')?.error(error)
      events.emit('command:failed', command, error)
      throw error
    } finally {
      this.current = undefined
    }
  }

  #subjectOf(command: Command): Subject {
    const { type, kind } = command.definition
    const { prev, args } = command.attributes
    if (type === 'parent') return Subject.none
    // As in Cypress, assertions belong to the command that ran before them, even one that a callback called.
    if (kind === 'assertion' && prev?.takesAssertions) return prev.chain.subject
    if (!command.chainedTo && (type === 'child' || (kind === 'assertion' && typeof args[0] !== 'function'))) {
      throw new UsageError(
        `\`cy.${command.name}()\` is a child command: it needs a subject, and can't start a chain. ` +
          'Call it on the result of a parent command, such as `cy.get()`.',
      )
    }
    return command.chain.subject
  }

  /** Runs the subject's queries, unless the last step has only just done so. */
  currentValue(subject: Subject): unknown {
    return this.#fresh?.subject === subject ? this.#fresh.value : subject.resolve()
  }

  #yield(command: Command, subject: Subject, value: unknown): void {
    command.chain.yield(subject, value)
    command.attributes.subject = value
    // Suites can tell how often a query with effects runs, so it runs again for the next command, as in Cypress.
    this.#fresh = command.hasEffects ? undefined : { subject, value }
  }

  #yieldValue(command: Command, result: unknown): void {
    const value = asSubjectValue(result)
    this.#yield(command, Subject.of(value), value)
  }

  /** A query, or an assertion that no query has claimed, retried together with the assertions after it. */
  async #runQuery(command: Command): Promise<void> {
    let before = this.#subjectOf(command)
    const assertions = command.upcomingAssertions()
    let query: QueryFn = (value) => value
    if (command.definition.kind === 'assertion') {
      assertions.unshift(command)
      command.attributes.timeout ??= command.attributes.prev?.attributes.timeout
    } else {
      query = createQuery(command)
    }
    if (command.fetchSubject) before = await command.fetchSubject(this.currentValue(before))
    const subject = before.followedBy(query)
    const read = (tries: number): unknown => (tries === 0 ? query(this.currentValue(before)) : subject.resolve())
    const { value } = await retryWithAssertions(this.#surroundings, {
      command,
      assertions,
      subject,
      read,
      signal: this.signal,
    })
    if (!isPromise(value)) {
      this.#yield(command, subject, value)
      return this.claim(assertions, value)
    }
    // The queue waits for the promise, but the next command runs the query again and gets a promise, as in Cypress.
    this.#yield(command, subject, await this.#inTime(command, value))
    this.#fresh = undefined
  }

  /** Marks assertions as done. As in Cypress, their subject is then fixed: later queries start from it. */
  claim(assertions: Command[], value: unknown): void {
    const fixed = Subject.of(value)
    for (const assertion of assertions) {
      assertion.state = 'passed'
      this.#yield(assertion, fixed, value)
    }
  }

  async #runCommand(command: Command): Promise<void> {
    const { name, definition, attributes } = command
    const given = this.#subjectOf(command)
    const subject = (this.currentSubject = this.currentValue(given))
    this.#fresh = undefined
    ensureSubjectKind(subject, definition.subjectKinds, name)
    if (definition.subjectKinds.includes('element')) ensureAttached(subject, name)

    const args = definition.type === 'parent' ? attributes.args : [subject, ...attributes.args]
    let result: unknown
    this.#inCommandBody = true
    try {
      result = definition.fn.apply(this.#engine.mochaContext, args)
    } finally {
      this.#inCommandBody = false
    }
    if (isCy(result)) return this.#yieldValue(command, null)
    if (definition.isAsync) return this.#finishAsync(command, result as Promise<unknown>)
    if (isPromise(result)) result = await this.#awaitResult(command, result)
    // A custom command that is given a callback often just hands on what the callback returned.
    else if (this.#lastChild && result !== undefined && !command.hasCallback) throw mixedWithValue(command, result)

    if (result instanceof Subject) this.#yield(command, result, result === given ? subject : result.resolve())
    else this.#yieldValue(command, result)
  }

  /** An async command yields what it returns, or else what its last command yields. */
  async #finishAsync(command: Command, promise: Promise<unknown>): Promise<void> {
    command.acceptsCommands = true
    const value = await this.#inTime(command, promise)
    if (value !== undefined && this.#lastChild) await new Promise<void>((resolve) => this.runCalledSoFar(resolve))
    const hasCalled = this.#lastChild ?? this.#awaited
    // When it returns its last chain, that is its subject too, queries and all.
    if (!hasCalled || (value !== undefined && value !== command.chain.value)) this.#yieldValue(command, value)
  }

  #awaitResult(command: Command, promise: PromiseLike<unknown>): PromiseLike<unknown> {
    // A custom command can't know whether the callback that it was given calls commands, or returns a promise.
    command.acceptsCommands ||= !command.timesItself && command.hasCallback
    if (this.#lastChild && !command.acceptsCommands) throw mixedWithPromise(command, this.#lastChild)
    return command.timesItself ? promise : this.#inTime(command, promise)
  }

  #inTime(command: Command, promise: PromiseLike<unknown>): Promise<unknown> {
    const timeout = Math.max(longestWait(this.#engine.settings), command.attributes.timeout ?? 0)
    return inTime(command, promise, { timeout, signal: this.signal })
  }
}

function createQuery(command: Command): QueryFn {
  const query = command.definition.fn.apply(command, command.attributes.args)
  if (typeof query === 'function') return query as QueryFn
  const given = isThenable(query) ? 'a promise' : preview(query)
  throw new UsageError(`The query \`cy.${command.name}()\` returned ${given}. A query must return a function.`)
}
