import { isPlainObject, toPath } from 'lodash'
import type { ObservedStore } from '../../observers/store'
import { TREE_SOURCES } from '../../../shared/protocol/sources'
import { valueAt } from '../../../shared/timeline/changes'
import { preview } from '../../../shared/timeline/print'
import { DROPPED } from '../../../shared/timeline/values'
import type { CommandContext, CommonOptions } from '../../app/command-context'
import { command, query } from '../../commands/built-in'
import { CommandError, toError, UsageError, withMessage } from '../../engine/errors'
import { neverResolved } from '../../engine/promises'
import { isThenable, withTimeout } from '../../engine/timers'
import { ensureObserving, ensureWhole } from './filter'
import { mayHaveNoValue } from '../../commands/properties'
import type { BuiltIn } from '../../commands/built-in'
import type { QueryFn } from '../../engine/subject'
import type { Stores } from './stores'

interface StoreOptions extends CommonOptions {
  store?: string
}

function readOptions(context: CommandContext, options: unknown = {}): StoreOptions {
  if (
    !isPlainObject(options) ||
    Object.keys(options as object).some((key) => !['store', 'timeout', 'log'].includes(key))
  ) {
    throw new UsageError(
      `\`cy.${context.name}()\` takes \`{ store, timeout, log }\` as options. You passed: ${preview(options)}`,
    )
  }
  const { store } = options as StoreOptions
  ensureObserving(
    context,
    TREE_SOURCES.find((source) => source === store),
  )
  return options as StoreOptions
}

const listed = (stores: ObservedStore[]): string =>
  stores.map(({ traits }) => `\`${traits.name}\` (${traits.source})`).join(', ')

function chooseStore(
  { name }: CommandContext,
  observed: Stores,
  wanted: string | undefined,
  isFit: (store: ObservedStore) => boolean,
): ObservedStore {
  const fit = observed.all.filter(isFit)
  const stores = fit.filter(({ traits }) => (wanted === undefined ? !traits.isTree : traits.name === wanted))
  if (stores.length === 1) return stores[0]
  if (stores.length > 1)
    throw new UsageError(`\`cy.${name}()\` found several stores: ${listed(stores)}. Name one with \`{ store }\`.`)
  const others =
    fit.length > 0
      ? `There is: ${listed(fit)}.`
      : 'Check that the page is loaded, and that its store is one that Leyland observes.'
  throw new CommandError(
    `\`cy.${name}()\` found no store${wanted === undefined ? '' : ` named \`${wanted}\``}. ${others}`,
  )
}

function appState(context: CommandContext, stores: Stores, args: unknown[]): QueryFn {
  const path = isPlainObject(args[0]) ? undefined : args.shift()
  if (path !== undefined && typeof path !== 'string' && !Array.isArray(path)) {
    throw new UsageError(
      `\`cy.appState()\` takes a path such as 'todos.0.done', or a list of keys. You passed: ${preview(path)}`,
    )
  }
  const options = readOptions(context, args[0])
  const mayBeMissing = mayHaveNoValue(context.command)
  context.timeout(options)
  return () => {
    const store = chooseStore(context, stores, options.store, ({ hasState }) => hasState)
    const value = valueAt(store.state, toPath(path))
    if (value === DROPPED) ensureWhole(value)
    if (value !== undefined || mayBeMissing) return value
    throw new CommandError(
      `\`cy.appState()\` found nothing at \`${toPath(path).join('.')}\` in the state of \`${store.traits.name}\`: ${preview(store.state)}`,
    )
  }
}

async function dispatch(context: CommandContext, stores: Stores, [action, given]: unknown[]): Promise<unknown> {
  if (!action) throw new UsageError('`cy.dispatch()` needs an action.')
  const options = readOptions(context, given)
  const timeout = context.timeout(options)
  const { traits } = await context.retry(
    () => chooseStore(context, stores, options.store, (store) => store.traits.dispatch !== undefined),
    timeout,
  )
  try {
    const returned = traits.dispatch!(action)
    const result = isThenable(returned)
      ? await withTimeout(returned, timeout, () => neverResolved('dispatch', timeout))
      : returned
    await context.settle()
    return result
  } catch (thrown) {
    const error = toError(thrown)
    throw withMessage(error, `\`cy.dispatch()\` to \`${traits.name}\` failed: ${error.message}`)
  }
}

export function appStateCommands(stores: Stores): Record<'appState' | 'dispatch', BuiltIn> {
  return {
    appState: query({}, (context, ...args: unknown[]) => appState(context, stores, args)),
    dispatch: command({}, (context, ...args: unknown[]) => dispatch(context, stores, args)),
  }
}
