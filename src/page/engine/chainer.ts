import type { Chain } from './command'

export const CHAIN = Symbol('chain')

/** What a command call returns. Each command is a method on its prototype. */
export class Chainer {
  [command: string]: unknown
  readonly [CHAIN]: Chain

  constructor(chain: Chain) {
    this[CHAIN] = chain
  }

  get chainerId(): string {
    return this[CHAIN].id
  }
}

/** The `cy` object. Each command is a method that starts a chain. */
export class Cy {
  [member: string]: unknown
}

export function isCy(value: unknown): boolean {
  return value instanceof Chainer || value instanceof Cy
}
