// How the runner page reaches a frame inside the app, or a tab that the app has opened, whatever its origin.

/** The key of a message between the runner page and the preload script in such a page. */
export const TARGET_MESSAGE = '__leylandTarget'
/** The global function of a driver that works in such pages. It is given each one at its origin. */
export const TARGET_HOOK = '__leylandTarget'
/** Starts the name of a tab that must not see its opener, but that the runner needs to reach. */
export const NO_OPENER_NAME = '__leylandNoOpener'

/** `opened` comes from a tab. The others are answered with a `TargetFacts`: `join` once a driver has the page. */
export type TargetMessage = 'opened' | 'describe' | 'join' | 'reload'

export interface TargetFacts {
  url: string
  origin: string
  title: string
  isLoaded: boolean
}

export type TargetHook = (window: Window, isChosen: boolean) => void

export const factsOf = ({ location, origin, document }: Window): TargetFacts => ({
  url: location.href,
  origin,
  title: document.title,
  isLoaded: document.readyState === 'complete',
})
