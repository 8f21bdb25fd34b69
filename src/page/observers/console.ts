import type { ConsoleEntry } from '../../shared/timeline/entry'
import { previewText } from '../../shared/timeline/print'
import type { Timeline } from '../../shared/timeline/timeline'
import { wrapMethod } from './wrap'
import type { AppWindow } from './wrap'

const LEVELS = ['log', 'info', 'warn', 'error', 'debug'] as const

/** Fills in `%s` and its kin as a console does. */
export function formatConsoleLine([first, ...rest]: unknown[]): string {
  const fill = (token: string): string => {
    if (token === '%%') return '%'
    if (rest.length === 0) return token
    const value = rest.shift()
    return token === '%c' ? '' : previewText(value)
  }
  const head = typeof first === 'string' && rest.length > 0 ? first.replace(/%[sdifoOc%]/g, fill) : first
  return [head, ...rest].map(previewText).join(' ')
}

export function observeConsole(window: AppWindow, timeline: () => Timeline): void {
  for (const level of LEVELS) {
    wrapMethod(window.console, level, (call, args) => {
      if (args.length > 0) timeline().append<ConsoleEntry>({ kind: 'console', level, message: formatConsoleLine(args) })
      return call()
    })
  }
}
