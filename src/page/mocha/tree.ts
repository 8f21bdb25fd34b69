import type { HookName } from '../../shared/protocol/results'

/** What Mocha's published types keep private, and what Cypress adds for plugins to read. */
declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Mocha's own types are a global namespace
  namespace Mocha {
    interface Runnable {
      invocationDetails?: object
    }
    interface Test {
      order?: number
      /** Reporters attach their notes here. */
      context?: unknown
      /** How many of its retries must pass, if not one. */
      passesRequired?: number
      /** No retry follows. */
      final?: boolean
      wallClockStartedAt?: Date
      /** Of the hook that failed it. */
      hookName?: HookName
      failedFromHookId?: string
      _testConfig?: { testConfigList: { overrides: object }[] }
    }
    interface Hook {
      hookName?: HookName
      hookId?: string
    }
    interface Suite {
      hooks?: Hook[]
      invocationDetails?: object
      hasOnly(): boolean
      filterOnly(): boolean
    }
    interface Runner {
      currentRunnable?: Runnable
    }
  }
}

const HOOK_LISTS = {
  'before all': '_beforeAll',
  'before each': '_beforeEach',
  'after each': '_afterEach',
  'after all': '_afterAll',
} as const

export const HOOK_NAMES = Object.keys(HOOK_LISTS) as HookName[]

export function hooksOf(suite: Mocha.Suite, name: HookName): Mocha.Hook[] {
  return suite[HOOK_LISTS[name]] as Mocha.Hook[]
}

/** The suites around a test, from the root inwards. */
export function suitesOf(node: { parent?: Mocha.Suite }): Mocha.Suite[] {
  return node.parent ? [...suitesOf(node.parent), node.parent] : []
}

/** A suite's tests, with those of the suites inside it, in the order that they run. */
export function testsOf(suite: Mocha.Suite): Mocha.Test[] {
  return [...suite.tests, ...suite.suites.flatMap(testsOf)]
}
