import type { SubjectKind } from './subject'

/** As in `Cypress.Commands.add`: false starts a chain, 'optional' may continue one, the rest must. */
export type PrevSubject = boolean | SubjectKind | readonly SubjectKind[]

/**
 * - `command`: runs once, and may be asynchronous.
 * - `query`: gives a synchronous function from subject to subject, which is run as often as needed.
 * - `assertion`: throws or gives the next subject; the step before it runs it on each try.
 * - `immediate`: runs when called, outside the queue.
 */
export type Kind = 'command' | 'query' | 'assertion' | 'immediate'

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
  withCallback?: Definition
  /** The user's own function is `async`. */
  isAsync?: boolean
}

export function typeOf(prevSubject: PrevSubject | undefined): Definition['type'] {
  if (!prevSubject) return 'parent'
  return subjectKinds(prevSubject).includes('optional') ? 'dual' : 'child'
}
