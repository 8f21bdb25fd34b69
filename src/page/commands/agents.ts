import Bluebird from 'bluebird'
import { once } from 'lodash'
import type sinon from 'sinon'
import { preview } from '../../shared/timeline/print'
import { ensureAliasName, perAttempt } from '../engine/attempt'
import type { BuiltIn } from './built-in'
import type { Runtime } from '../app/runtime'
import { ignore } from '../engine/ignored'
import { Log } from '../engine/log'
import { Subject } from '../engine/subject'
import { loadSinon } from './lazy-libraries'

type Agent = sinon.SinonSpy & { invoke: (...args: unknown[]) => unknown; displayName?: string }

interface Promising {
  usingPromise(library: unknown): void
}

/** Sinon has dropped this method, which chooses the promises of `resolves()` and `rejects()`, but still obeys it. */
const sinonWithUsingPromise = once(() => {
  const library = loadSinon()
  library.addBehavior('usingPromise', (behavior, promiseLibrary) => Object.assign(behavior, { promiseLibrary }))
  return library
})

const sandboxOf = perAttempt((attempt) => {
  const sandbox = sinonWithUsingPromise().createSandbox()
  attempt.onEnd(() => restoreEach(sandbox))
  return sandbox
})

/** One fake on a window that has gone to another origin must not keep the others from being restored. */
function restoreEach(sandbox: sinon.SinonSandbox): void {
  const fakes = (sandbox as unknown as { getFakes(): { restore?: () => void }[] }).getFakes()
  for (const fake of fakes.reverse()) {
    try {
      fake.restore?.()
    } catch (error) {
      ignore('restoring a fake whose owner has gone')(error)
    }
  }
}

/** Adds `.as()` and `.log()`, also to what `.withArgs()` gives, and puts calls on the timeline. */
function decorate(runtime: Runtime, agent: Agent, kind: string, isRoot: boolean): Agent {
  let name = `${kind} ${agent.displayName ?? ''}`.trim()
  let isLogged = isRoot
  const { withArgs, invoke } = agent
  const additions = {
    as(alias: unknown): Agent {
      ensureAliasName(alias)
      name = `@${alias}`
      agent.displayName = alias
      runtime.engine.attempt.aliases.set(alias, { name: alias, subject: Subject.of(agent) })
      runtime.engine.mochaContext![alias] = agent
      return agent
    },
    log(enabled = true): Agent {
      isLogged = enabled
      return agent
    },
    /** Calls leave no snapshots to turn off. */
    snapshot: (): Agent => agent,
    withArgs: (...args: unknown[]): Agent => decorate(runtime, withArgs.apply(agent, args) as Agent, kind, false),
    invoke(this: Agent, ...call: unknown[]): unknown {
      const args = call[2] as unknown[]
      const details: Record<string, unknown> = { Call: this.callCount + 1, Arguments: [...args] }
      const attributes = { name, message: args.map(preview).join(', '), consoleProps: () => details }
      const log = isLogged ? new Log(runtime.engine, { ...attributes, event: true, end: true }) : undefined
      runtime.app.wake()
      details.Returned = invoke.apply(this, call)
      if (runtime.engine.attempt.tracer) log?.set({})
      return details.Returned
    },
  }
  for (const [key, value] of Object.entries(additions))
    Object.defineProperty(agent, key, { value, configurable: true, writable: true })
  return agent
}

const spy: BuiltIn = {
  kind: 'immediate',
  quiet: true,
  run: (context, ...args: unknown[]) =>
    decorate(context, sandboxOf(context.attempt).spy(...(args as [])) as Agent, 'spy', true),
}

const stub: BuiltIn = {
  kind: 'immediate',
  quiet: true,
  run(context, ...args: unknown[]) {
    const agent = sandboxOf(context.attempt).stub(...(args.slice(0, 2) as []))
    if (typeof agent === 'function') (agent as unknown as Promising).usingPromise(Bluebird)
    if (typeof args[2] === 'function') agent.callsFake(args[2] as () => unknown)
    else if (args.length > 2) agent.value(args[2])
    return decorate(context, agent as unknown as Agent, 'stub', true)
  },
}

export const agentCommands = { spy, stub }
