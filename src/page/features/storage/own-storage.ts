import type { OriginStorage } from '../../../shared/protocol/rpc'

export type StorageKind = 'localStorage' | 'sessionStorage'
export type Contents = Partial<Pick<OriginStorage, StorageKind>>

/** Replaces the kinds of storage that `replacement` names, and gives both. */
export function exchangeHere(replacement: Contents): OriginStorage {
  const read = (storage: Storage): Record<string, string> =>
    Object.fromEntries(
      Array.from({ length: storage.length }, (_, i) => [storage.key(i), storage.getItem(storage.key(i)!)]),
    )
  for (const [kind, items] of Object.entries(replacement)) {
    const storage = window[kind as StorageKind]
    storage.clear()
    for (const [key, value] of Object.entries(items)) storage.setItem(key, value)
  }
  return { origin: location.origin, localStorage: read(localStorage), sessionStorage: read(sessionStorage) }
}
