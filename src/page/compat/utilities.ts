import { isEqual, pickBy } from 'lodash'
import { describeLocation } from '../commands/location'
import { preview, previewText } from '../../shared/timeline/print'
import { CommandError } from '../engine/errors'
import { isThenable } from '../engine/timers'
import { qualifyUrl } from '../features/network/urls'

type Values = Record<string, unknown>

/** `Cypress.utils`. */
export const utils = {
  stringify: (values: unknown): string => [values].flat().map(previewText).join(', '),
  stringifyActual: previewText,
  isPromiseLike: isThenable,
  warning: (message: string): void => console.warn(message),
  getTestFromRunnable: (runnable: Mocha.Runnable): Mocha.Runnable => runnable.ctx?.currentTest ?? runnable,
  /** The options that differ from their defaults, for a command's log. */
  filterOutOptions(options: Values, defaults: Values = {}): Values | undefined {
    const changed = pickBy(options, (value, key) => key in defaults && !isEqual(value, defaults[key]))
    return Object.keys(changed).length > 0 ? changed : undefined
  },
  /** Leyland has no catalogue of messages to look the path up in. */
  throwErrByPath(path: string, { args }: { args?: Values } = {}): never {
    throw new CommandError(args ? `${path}: ${preview(args)}` : path)
  },
}

/** `Cypress.Location`. */
export const Location = {
  create: describeLocation,
  isFullyQualifiedUrl: (url: string): boolean => /^https?:\/\//.test(url),
  qualifyWithBaseUrl: (baseUrl: string | null, url: string): string => qualifyUrl(url, baseUrl) ?? url,
  resolve: (from: string, to: string): string => new URL(to, from).href,
}
