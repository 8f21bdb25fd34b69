/** The Cypress version that Leyland presents when the project names none. */
export const DEFAULT_CYPRESS_VERSION = '15.21.0'

/** What `cypress/package.json` holds for plugins and specs. */
export function cypressManifest(version: string): { name: string; version: string } {
  return { name: 'cypress', version }
}

/** Before 15.18, Cypress fires `before:spec` again when a test changes origin. Plugins count on that to start over. */
export function repeatsBeforeSpec(version: string): boolean {
  return version.localeCompare('15.18.0', 'en', { numeric: true }) < 0
}
