import { isPlainObject, isRegExp } from 'lodash'
import type { StorageKind } from './own-storage'
import { exchangeAllStorage } from './exchange'
import type { CommonOptions } from '../../app/command-context'
import { command } from '../../commands/built-in'
import type { BuiltIn } from '../../commands/built-in'
import { UsageError } from '../../engine/errors'
import { Subject } from '../../engine/subject'

const getAll = (kind: StorageKind): BuiltIn =>
  command({}, async (context, options?: CommonOptions) => {
    context.timeout(options)
    const read = async (): Promise<object> => {
      const filled = (await exchangeAllStorage(context, {})).filter((storage) => Object.keys(storage[kind]).length > 0)
      return Object.fromEntries(filled.map((storage) => [storage.origin, storage[kind]]))
    }
    return Subject.of(await read(), read)
  })

const clearAll = (kind: StorageKind): BuiltIn =>
  command({}, async (context) => {
    await exchangeAllStorage(context, { [kind]: {} })
    return null
  })

/** Plugins replace `clear` to keep storage between commands. */
export const LocalStorage = {
  clear(keys?: string | RegExp): void {
    const matches = (key: string): boolean => !keys || (isRegExp(keys) ? key.search(keys) !== -1 : key === keys)
    for (const key of Object.keys(localStorage).filter(matches)) localStorage.removeItem(key)
  },
}

const clearLocalStorage = command({}, ({ app }, given?: unknown) => {
  const keys = isPlainObject(given) ? undefined : given
  if (keys && typeof keys !== 'string' && !isRegExp(keys)) {
    throw new UsageError('`cy.clearLocalStorage()` must be called with either a string or regular expression.')
  }
  LocalStorage.clear(keys as string | undefined)
  return app.frame.isOpen && app.isReachable ? app.window.localStorage : localStorage
})

export const storageCommands = {
  getAllLocalStorage: getAll('localStorage'),
  getAllSessionStorage: getAll('sessionStorage'),
  clearAllLocalStorage: clearAll('localStorage'),
  clearAllSessionStorage: clearAll('sessionStorage'),
  clearLocalStorage,
}
