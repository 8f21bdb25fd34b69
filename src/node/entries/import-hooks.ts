import type { InitializeHook, ResolveHook } from 'node:module'
import { pathToFileURL } from 'node:url'

/** Module names, such as `cypress`, and the files that stand in for them in the config process. */
let standIns: Record<string, string> = {}

export const initialize: InitializeHook<typeof standIns> = (data) => {
  standIns = data
}

export const resolve: ResolveHook = (specifier, context, nextResolve) =>
  nextResolve(Object.hasOwn(standIns, specifier) ? pathToFileURL(standIns[specifier]).href : specifier, context)
