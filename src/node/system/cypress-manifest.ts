/** The Cypress version that Leyland presents when the project names none. */
export const DEFAULT_CYPRESS_VERSION = '15.21.0'

// Below this version, plugins that read the manifest expect `before:spec` again when a test changes origin.
const OLDEST_MANIFEST_VERSION = '15.18.0'

/** What `cypress/package.json` holds for plugins and specs. */
export function cypressManifest(version: string): { name: string; version: string } {
  const isOlder = version.localeCompare(OLDEST_MANIFEST_VERSION, 'en', { numeric: true }) < 0
  return { name: 'cypress', version: isOlder ? OLDEST_MANIFEST_VERSION : version }
}
