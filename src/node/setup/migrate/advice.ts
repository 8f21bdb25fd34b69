import { REMOVED_OPTIONS } from '../../config/options'

export interface Advice {
  /** Leyland can't run it, Leyland runs it otherwise than Cypress, or a later Cypress does. */
  kind: 'unsupported' | 'differs' | 'changed'
  /** Sought in a whole file, so `\s` spans lines. */
  pattern: RegExp
  /** The Cypress version that changed it. A project on that or a later one isn't told. */
  since?: number
  /** It says nothing in a file that calls no command. */
  isForSpecs?: boolean
  text: string
}

const changed = (since: number, pattern: RegExp, text: string): Advice => ({ kind: 'changed', since, pattern, text })
const unsupported = (pattern: RegExp, text: string): Advice => ({ kind: 'unsupported', pattern, text })

const QUERIES =
  'as|children|closest|contains|debug|document|eq|filter|find|first|focused|get|hash|its|last|location|next|nextAll|not|parent|parents|parentsUntil|prev|prevUntil|root|shadow|siblings|title|url|window'

export const ADVICE: Advice[] = [
  changed(4, /['"]before:browser:launch['"].*\bargs\)/, 'The handler gets `{ args }`, not the list of arguments.'),
  changed(5, /\bwhitelist\s*[:(]/, '`whitelist` is `preserve` for cookies, and `ignore` for `cy.server()`.'),
  changed(
    5,
    /\.(should|and)\(\s*['"`](not\.)?(to\.)?(be|have|is|has)['"`]/,
    'This checks nothing, and is an error from 5.1.',
  ),
  changed(11, /\b(mountHook|mountCallback)\b/, 'Use `mount` with a component.'),
  changed(
    12,
    /\bcy\s*\.(server|route)\(|\bCypress\.Server\b/,
    '`cy.intercept()` replaces `cy.server()` and `cy.route()`.',
  ),
  changed(12, /\bCookies\.(preserveOnce|defaults)\b/, '`cy.session()` replaces preserved cookies.'),
  changed(12, new RegExp(`\\.overwrite\\(\\s*['"\`](${QUERIES})['"\`]`), 'This is a query: use `overwriteQuery`.'),
  changed(
    12,
    /\.(invoke|its)\(.*\)\s*\.as\([^,)]*\)/,
    "The alias is looked up again on each use, unless it has `{ type: 'static' }`.",
  ),
  changed(13, /\.overwrite\(\s*['"`]readFile['"`]/, '`readFile` is a query.'),
  changed(14, /\bresourceType\s*:/, 'Matching routes by `resourceType` is deprecated.'),
  changed(15, /\bcy\s*\.exec\(.*['"`.]code\b/, 'The `code` of `cy.exec()` is `exitCode`.'),
  changed(15, /\bcy\s*\.stub\([^,()]+,[^,()]+,\s*\S/, 'The third argument of `cy.stub()` moves to `.callsFake()`.'),
  changed(15, /\bSelectorPlayground\b/, 'It is `Cypress.ElementSelector`.'),
  changed(16, /\bCypress\.env\(/, '`cy.env()` replaces it for secrets, and `Cypress.expose()` for the rest.'),
  changed(16, /\bcy\s*\.exec\(/, '`cy.task()` replaces `cy.exec()`.'),
  changed(16, /\) *\.end\(\)\s*\.\w|^[ \t]*\.end\(\)/, '`.end()` is gone: start a new chain.'),
  ...Object.entries(REMOVED_OPTIONS).map(([name, remedy]) =>
    unsupported(new RegExp(`\\b${name}\\b`), `\`${name}\` is not an option of a modern config. ${remedy}`),
  ),
  unsupported(/\bCypress\.moment\b(?!\s*=)/, '`Cypress.moment` is not bundled. Install moment, and import it.'),
  unsupported(/\bcy\s*\.route2\(/, '`cy.route2()` is `cy.intercept()`.'),
  unsupported(
    /\b(fakeServer|useFakeServer|useFakeXMLHttpRequest)\b/,
    'Sinon has no fake server. Use `cy.intercept()`.',
  ),
  unsupported(/\bCypress\.grep\(/, "`Cypress.grep()` needs Cypress's own interface."),
  unsupported(/['"]cypress\/vue2['"]/, 'There is no adapter for Vue 2. Install @cypress/vue2, and import that.'),
  unsupported(
    /\bframework\s*:\s*['"`](vue-cli|nuxt)['"`]/,
    "Use `framework: 'vue'`, and give the tool's config as `webpackConfig`.",
  ),
  unsupported(
    /(?<![\w.])(window\.)?top\.document\b/,
    "The top page has no command log or other part of Cypress's interface.",
  ),
  unsupported(/\bcy\s*\.prompt\(/, '`cy.prompt()` needs Cypress Cloud.'),
  unsupported(
    /\bcypress\b.* (--record|--key|--tag)\b/,
    'Nothing is sent to Cypress Cloud. For `--parallel`, add `--queue` or `--shard`.',
  ),
  unsupported(/\bcypress (open|run)-ct\b/, 'Use `--component`.'),
  unsupported(/\bcypress\b.*--config-file[ =]cypress\.json/, 'cypress.json becomes cypress.config.js.'),
  unsupported(/\bexperimentalWebKitSupport\b|--browser[ =]webkit/, 'Leyland does not run WebKit.'),
  unsupported(/\bexperimentalSourceRewriting\b/, '`modifyObstructiveCode` alone deals with frame busting.'),
  unsupported(/\.extensions\.push\(/, 'Browser extensions are not loaded.'),
  unsupported(/\bCypress\.backend\(\s*['"`](?!task|run:privileged)/, 'It is internal to Cypress.'),
  unsupported(/\bCypress\.automation\(\s*['"`](?!remote:debugger:protocol)/, 'It is internal to Cypress.'),
]
