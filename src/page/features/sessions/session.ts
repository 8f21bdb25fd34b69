import { isPlainObject } from 'lodash'
import type { SavedSession } from '../../../shared/protocol/rpc'
import { viewCookie } from '../storage/cookies'
import { EMPTY_STORAGE, exchangeAllStorage, exchangeStorage } from '../storage/exchange'
import type { CommandContext } from '../../app/command-context'
import { command } from '../../commands/built-in'
import type { Runtime } from '../../app/runtime'
import { CommandError, toError, UsageError, withMessage } from '../../engine/errors'
import { isCy } from '../../engine/chainer'
import { isThenable, withTimeout } from '../../engine/timers'
import { ignore } from '../../engine/ignored'
import { visitOf } from '../navigation/visited'

interface SessionOptions {
  validate?: () => unknown
  cacheAcrossSpecs?: boolean
}

const OPTION_TYPES: Record<string, string> = { validate: 'function', cacheAcrossSpecs: 'boolean' }

/** JSON with sorted keys, so that equal ids read the same. */
const stableText = (id: unknown): string =>
  JSON.stringify(id, (_key, value: unknown) =>
    isPlainObject(value)
      ? Object.fromEntries(Object.entries(value as object).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  )

function validateArguments(id: unknown, setup: unknown, options: unknown): void {
  const invalid = (cause: string): never => {
    throw new UsageError(`\`cy.session()\` was passed an invalid ${cause}`)
  }
  if (!id || (typeof id !== 'string' && typeof id !== 'object'))
    invalid('argument. The first argument `id` must be a string or serializable object.')
  if (typeof setup !== 'function') invalid('argument. The second argument `setup` must be a function.')
  if (!isPlainObject(options)) invalid('argument. The optional third argument `options` must be an object.')
  for (const [key, value] of Object.entries(options as object)) {
    if (!OPTION_TYPES[key]) invalid(`option: \`${key}\`. Available options are: \`validate\`, \`cacheAcrossSpecs\`.`)
    if (value !== undefined && typeof value !== OPTION_TYPES[key])
      invalid(`option value. \`${key}\` must be of type \`${OPTION_TYPES[key]}\` but was \`${typeof value}\`.`)
  }
}

async function currentData(runtime: Runtime): Promise<Pick<SavedSession, 'cookies' | 'storage'>> {
  return { cookies: await runtime.host.getCookies(), storage: await exchangeAllStorage(runtime, {}) }
}

async function clearData(runtime: Runtime): Promise<void> {
  await runtime.host.deleteCookies(await runtime.host.getCookies())
  await exchangeAllStorage(runtime, EMPTY_STORAGE)
}

async function clearPage(runtime: Runtime): Promise<void> {
  if (!runtime.engine.settings.testIsolation) return
  await runtime.app.clear()
  visitOf(runtime.engine.attempt).url = undefined
}

async function restore(runtime: Runtime, { cookies, storage }: SavedSession): Promise<void> {
  await runtime.host.setCookies(cookies)
  for (const { origin, ...contents } of storage) await exchangeStorage(runtime, origin, contents)
}

/** Gives what the callback returned, or else what its last command yielded. */
async function runCallback(
  { queue, settings, engine, app, signal }: CommandContext,
  callback: () => unknown,
): Promise<unknown> {
  const timeout = settings.defaultCommandTimeout
  const explain = (): Error =>
    new CommandError(`A \`cy.session()\` callback returned a promise that did not resolve within \`${timeout}ms\`.`)
  const { returned, subject } = await queue.runBlock(() => {
    const result = callback.call(engine.mochaContext)
    return isThenable(result) && !isCy(result) ? withTimeout(result, timeout, explain) : undefined
  })
  await app.whenLoaded(signal)
  return returned ?? subject?.resolve()
}

async function validate(context: CommandContext, options: SessionOptions): Promise<void> {
  if (!options.validate) return
  if ((await runCallback(context, options.validate)) === false)
    throw new CommandError('Your `cy.session` `validate` callback yielded false.')
}

/** Each step says which one it was when it fails. */
async function step(name: string, work: Promise<unknown>): Promise<void> {
  await work.catch((thrown: unknown) => {
    const error = toError(thrown)
    throw withMessage(error, `${error.message}\n\nThis error occurred while ${name} the session.`)
  })
}

async function isStillValid(context: CommandContext, saved: SavedSession, options: SessionOptions): Promise<boolean> {
  await restore(context, saved)
  try {
    await validate(context, options)
    return true
  } catch (error) {
    context.signal.throwIfAborted()
    ignore('validating a saved session, which is therefore made again')(error)
    return false
  }
}

const session = command({}, async (context, given: unknown, setup: () => unknown, options: SessionOptions = {}) => {
  validateArguments(given, setup, options)
  const id = typeof given === 'string' ? given : stableText(given)
  const { cacheAcrossSpecs = false } = options
  // Bundlers rename and re-indent code from spec to spec, so only the shape of the functions is compared.
  const definition = [setup, options.validate, cacheAcrossSpecs]
    .map((part) => String(part).replace(/\s+|(?<=[a-z_$])\d+\b(?=[.(,)])/gi, ''))
    .join('\n')
  const saved = await context.host.savedSession(id)
  if (saved && saved.definition !== definition) {
    throw new UsageError(
      `This session already exists. You may not create a new session with a previously used identifier: \`${id}\` has another setup, validate function or \`cacheAcrossSpecs\`.`,
    )
  }
  const startClean = async (): Promise<void> => {
    await clearPage(context)
    await clearData(context)
  }

  await startClean()
  const isRestored = saved !== undefined && (await isStillValid(context, saved, options))
  if (!isRestored) {
    if (saved) await startClean()
    await step(saved ? 'recreating' : 'creating', runCallback(context, setup))
    await step('validating', validate(context, options))
  }
  // Validation may have renewed a token.
  if (!isRestored || options.validate)
    await context.host.saveSession({ id, definition, cacheAcrossSpecs, ...(await currentData(context)) })
  await clearPage(context)
  const status = isRestored ? 'restored' : saved ? 'recreated' : 'created'
  context.log?.set({ message: `${id} (${status})` })
  return status
})

export const sessionCommands = { session }

/** `Cypress.session`. */
export function sessionApi(runtime: Runtime): object {
  const withStorageSplit = ({ cookies, storage }: Pick<SavedSession, 'cookies' | 'storage'>): object => {
    const of = (kind: 'localStorage' | 'sessionStorage'): object[] =>
      storage
        .filter((item) => Object.keys(item[kind]).length > 0)
        .map((item) => ({ origin: item.origin, value: item[kind] }))
    return { cookies: cookies.map(viewCookie), localStorage: of('localStorage'), sessionStorage: of('sessionStorage') }
  }
  return {
    clearAllSavedSessions: () => runtime.host.clearSavedSessions(),
    clearCurrentSessionData: () => clearData(runtime),
    getCurrentSessionData: async () => withStorageSplit(await currentData(runtime)),
    async getSession(id: string) {
      const saved = await runtime.host.savedSession(id)
      return saved && { id, cacheAcrossSpecs: saved.cacheAcrossSpecs, ...withStorageSplit(saved) }
    },
  }
}
