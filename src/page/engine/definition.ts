import type { CommandContext } from './context'
import type { QueryFn, SubjectKind } from './subject'

/** As in `Cypress.Commands.add`: false starts a chain, 'optional' may continue one, the rest must. */
export type PrevSubject = boolean | SubjectKind | readonly SubjectKind[]

/**
 * - `command`: runs once, and may be asynchronous.
 * - `query`: gives a synchronous function from subject to subject, which is run as often as needed.
 * - `assertion`: throws or gives the next subject; the step before it runs it on each try.
 * - `immediate`: runs when called, outside the queue.
 */
export type Kind = 'command' | 'query' | 'assertion' | 'immediate'

export interface Traits {
  prevSubject?: PrevSubject
  /** Leaves no entry on the timeline. */
  quiet?: boolean
  /** Reads or drives the app's page, which must then be at the runner's origin. Implied by a DOM `prevSubject`. */
  needsPage?: boolean
}

export interface BuiltIn extends Traits {
  kind: Kind
  /** What runs instead when one of the arguments is a function. */
  withCallback?: BuiltIn
  /** The arguments are whatever the spec passed, so each command checks its own. */
  run: (context: CommandContext, ...args: never[]) => unknown
}

/**
 * What `run` returns becomes the subject. A command that acts on elements gets its subject unchecked, possibly
 * detached, and checks it inside `context.retry`.
 */
export function command(traits: Traits, run: BuiltIn['run']): BuiltIn {
  return { ...traits, kind: 'command', run }
}

export function query(traits: Traits, run: (context: CommandContext, ...args: never[]) => QueryFn): BuiltIn {
  return { ...traits, kind: 'query', run }
}

export function subjectKinds(prevSubject: PrevSubject | undefined): readonly SubjectKind[] {
  if (prevSubject === undefined || typeof prevSubject === 'boolean') return []
  return typeof prevSubject === 'string' ? [prevSubject] : prevSubject
}

export type UserFunction = (this: unknown, ...args: unknown[]) => unknown

/** A command as the queue sees it. Built-in, custom and overwritten commands all take this form. */
export interface Definition {
  name: string
  kind: Kind
  type: 'parent' | 'child' | 'dual' | 'assertion'
  /** The kinds that the queue checks before calling `fn`. */
  subjectKinds: readonly SubjectKind[]
  /** Unless it is a parent command or a query, its first argument is the subject. */
  fn: UserFunction
  /** An assertion whose outcome comes as a promise. */
  isPromised?: boolean
  withCallback?: Definition
  /** The user's own function is `async`. */
  isAsync?: boolean
}
