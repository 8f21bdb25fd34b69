import type { Tracer } from '../observers/tracer'
import type { Screenshot } from '../../shared/protocol/results'
import { Timeline } from '../../shared/timeline/timeline'
import type { Command } from './command'
import { CommandError, UsageError } from './errors'
import type { Subject } from './subject'
import { now } from './timers'

export interface Alias {
  name: string
  subject: Subject
  /** The command that it names; absent for a spy. */
  command?: Command
}

/** The state of one try at one test, hooks included. It is dropped whole, so nothing leaks into the next. */
export class Attempt {
  readonly timeline = new Timeline(now)
  readonly aliases = new Map<string, Alias>()
  readonly screenshots: Screenshot[] = []
  readonly #cleanups: (() => void)[] = []
  /** Present when the attempt is recorded for a trace or a viewer. */
  tracer: Tracer | undefined
  /** The test or hook that is running. */
  runnableId = ''
  /** The element that `.within()` has narrowed queries to. */
  within: Subject | undefined
  commandsBegun = 0
  /** True once its hooks and its body have run. */
  isOver = false

  constructor(
    readonly testId: string,
    readonly titlePath: string[],
    readonly index: number,
  ) {}

  /** Stands in while no test is running. */
  static none(): Attempt {
    return new Attempt('', [], 0)
  }

  onEnd(cleanup: () => void): void {
    this.#cleanups.push(cleanup)
  }

  end(): void {
    for (const cleanup of this.#cleanups.splice(0).reverse()) cleanup()
  }

  /** Looks up `@name`. */
  alias(reference: string, commandName: string): Alias {
    const found = this.aliases.get(reference.slice(1))
    if (found) return found
    const known = [...this.aliases.keys()]
    throw new UsageError(
      `\`cy.${commandName}()\` could not find a registered alias for: \`${reference}\`.\n` +
        (known.length > 0 ? `Available aliases are: \`${known.join(', ')}\`.` : 'You have not aliased anything yet.') +
        ' Aliases last for one test.',
    )
  }
}

/** Gives a feature its own state in each attempt, made on first use. */
export function perAttempt<State>(create: (attempt: Attempt) => State): (attempt: Attempt) => State {
  const states = new WeakMap<Attempt, State>()
  return (attempt) => {
    if (!states.has(attempt)) states.set(attempt, create(attempt))
    return states.get(attempt)!
  }
}

const RESERVED_NAMES = ['test', 'runnable', 'timeout', 'slow', 'skip', 'inspect']

export function ensureAliasName(name: unknown): asserts name is string {
  if (typeof name !== 'string') throw new CommandError('`cy.as()` can only accept a string.')
  if (name === '') throw new CommandError('`cy.as()` cannot be passed an empty string.')
  if (name.startsWith('@')) {
    throw new CommandError(`\`${name}\` cannot be named starting with the \`@\` symbol. Name it \`${name.slice(1)}\`.`)
  }
  if (RESERVED_NAMES.includes(name)) {
    throw new CommandError(`\`cy.as()\` cannot be aliased as: \`${name}\`. This word is reserved by Mocha's context.`)
  }
}
