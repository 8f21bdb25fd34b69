import { UserError } from '../protocol/user-error'
import { didYouMean } from '../system/suggest'
import type { Dictionary } from '../system/values'
import { OPTION_NAMES, OPTIONS, REMOVED_OPTIONS } from './options'

export type Warn = (message: string) => void

const KNOWN_KEYS = [...OPTION_NAMES, 'setupNodeEvents', 'e2e', 'component', 'devServer', 'devServerConfig']

/** Throws on a bad value, and warns of what will have no effect. `source` says where the values were written. */
export function validateOptions(values: Dictionary, source: string, warn: Warn): void {
  for (const [name, value] of Object.entries(values)) {
    if (Object.hasOwn(OPTIONS, name)) validateOption(name, value, source, warn)
    else if (Object.hasOwn(REMOVED_OPTIONS, name)) {
      warn(`\`${name}\` in ${source} was removed from Cypress and has no effect. ${REMOVED_OPTIONS[name]}`)
    } else if (!KNOWN_KEYS.includes(name)) {
      // Plugins keep settings of their own in the config, so only a likely slip is worth a warning.
      const suggestion = didYouMean(name, KNOWN_KEYS)
      if (suggestion) warn(`\`${name}\` in ${source} is not an option.${suggestion}`)
    }
  }
}

function validateOption(name: string, value: unknown, source: string, warn: Warn): void {
  const { check, default: fallback, unsupported } = OPTIONS[name]
  if (value === null && fallback === null) return
  if (!check.accepts(value)) {
    throw new UserError(`\`${name}\` in ${source} must be ${check.expected}, but it is ${JSON.stringify(value)}.`)
  }
  if (unsupported && value !== fallback) warn(`\`${name}\` is not supported and has no effect. ${unsupported}`)
}
