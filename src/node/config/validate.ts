import { UserError } from '../../shared/protocol/user-error'
import { didYouMean } from '../system/suggest'
import type { Dictionary } from '../system/values'
import { asksForIsolation } from './compat/old-config'
import { isOldVersion } from './compat/old-project'
import { OPTION_NAMES, OPTIONS, REMOVED_OPTIONS } from './options'

export type Warn = (message: string) => void

const KNOWN_KEYS = [...OPTION_NAMES, 'setupNodeEvents', 'e2e', 'component', 'devServer', 'devServerConfig']

/** Throws on a bad value, and warns of what will have no effect. `source` says where the values were written. */
export function validateOptions(values: Dictionary, source: string, warn: Warn, version?: string): void {
  for (const [name, value] of Object.entries(values)) {
    if (Object.hasOwn(OPTIONS, name)) validateOption(name, value, source, warn)
    else if (Object.hasOwn(REMOVED_OPTIONS, name)) {
      // A project on Cypress 10 or 11 needs these for `cy.session`, and they still choose its kind of isolation.
      if (version && isOldVersion(version) && asksForIsolation({ [name]: true })) continue
      warn(`\`${name}\` in ${source} was removed from Cypress and has no effect. ${REMOVED_OPTIONS[name]}`)
    } else if (!KNOWN_KEYS.includes(name)) {
      // Plugins keep settings of their own in the config, so only a likely slip is worth a warning.
      const suggestion = didYouMean(name, KNOWN_KEYS)
      if (suggestion) warn(`\`${name}\` in ${source} is not an option.${suggestion}`)
    }
  }
}

/** Cypress refuses these outside a testing type's block. */
export function warnOfMisplacedOptions(config: Dictionary, source: string, warn: Warn): void {
  for (const name of ['baseUrl', 'specPattern', 'supportFile']) {
    if (config[name] !== undefined)
      warn(`\`${name}\` at the top level of ${source} applies to every testing type. Use \`e2e.${name}\`.`)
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
