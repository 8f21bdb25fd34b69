import type { Settings } from '../../shared/protocol/settings'
import { isDictionary, type Dictionary } from '../system/values'

/** Turns an experimental flake strategy into counts of retries that give each test the same verdict. */
export function plainRetries(retries: Settings['retries'], warn: (message: string) => void): Settings['retries'] {
  const { experimentalStrategy, experimentalOptions, runMode, openMode }: Dictionary = isDictionary(retries)
    ? retries
    : {}
  if (!experimentalStrategy) return retries
  if (experimentalStrategy === 'detect-flake-but-always-fail') {
    if (runMode || openMode)
      warn(`Under \`${experimentalStrategy}\` a failed test is not tried again. It fails, as in Cypress.`)
    return { runMode: 0, openMode: 0 }
  }
  const { maxRetries = 2, passesRequired = Math.min(2, Number(maxRetries)) } = isDictionary(experimentalOptions)
    ? experimentalOptions
    : {}
  const countIf = (isOn: unknown): number => (isOn ? Number(maxRetries) : 0)
  return { runMode: countIf(runMode), openMode: countIf(openMode), passesRequired: Number(passesRequired) }
}
