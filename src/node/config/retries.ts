import type { Settings } from '../../shared/protocol/settings'
import { isDictionary, type Dictionary } from '../system/values'

/** Turns an experimental flake strategy into plain retries that pass no test which the strategy would fail. */
export function plainRetries(retries: Settings['retries'], warn: (message: string) => void): Settings['retries'] {
  const { experimentalStrategy, experimentalOptions, runMode }: Dictionary = isDictionary(retries) ? retries : {}
  if (!experimentalStrategy) return retries
  const none = { runMode: 0, openMode: 0 }
  if (!runMode) return none
  const { maxRetries = 2, passesRequired = 2 } = isDictionary(experimentalOptions) ? experimentalOptions : {}
  if (experimentalStrategy === 'detect-flake-and-pass-on-threshold' && passesRequired === 1) {
    return { ...none, runMode: Number(maxRetries) }
  }
  warn('`retries.experimentalStrategy` is supported only with `passesRequired: 1`. A test fails on its first failure.')
  return none
}
