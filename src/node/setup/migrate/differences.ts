import type { Advice } from './advice'

const differs = (pattern: RegExp, text: string): Advice => ({ kind: 'differs', pattern, text })
const differsInSpecs = (pattern: RegExp, text: string): Advice => ({ ...differs(pattern, text), isForSpecs: true })

/** The differences of docs/compatibility.md that can change a verdict, and that show in the source. */
export const DIFFERENCES: Advice[] = [
  differsInSpecs(
    /\b(it|specify)(\.only)?\(\s*(['"`])(?:(?!\3).)*\3\s*,\s*(\{[^{}]*\}\s*,\s*)?async\b/,
    'An `async` test waits for its commands, and fails if one does. Cypress passes it without waiting.',
  ),
  differs(
    /['"`]have\.(attr|css|prop)['"`]\s*,\s*\{|\.have\.(attr|css|prop)\(\s*\{/,
    'Given an object, this assertion fails. Before 15.21 Cypress sets the values, and checks nothing.',
  ),
  differs(/['"`](not\.)?have\.length\.of['"`]\s*,/, '`have.length.of` checks the length. Cypress checks nothing.'),
  differs(
    /['"`]not\.contain['"`]\s*,\s*\/[^*/]/,
    'The pattern is matched. Cypress looks for its source as text, and checks nothing.',
  ),
  differs(/['"`]not\.be\.empty['"`]/, '`not.be.empty` fails when the element is missing. Cypress passes.'),
  differsInSpecs(
    /\b(res|response)\.statusCode\s*=[^=]/,
    'The app gets this status. Cypress 14 ignores the assignment.',
  ),
  differs(/\bcy\s*\.intercept\(\s*\{[^{}]*\bport\s*:/, 'This route matches by port. In Cypress 14 it matches nothing.'),
  differs(
    /\bCypress\.config\(\s*['"`]defaultCommandTimeout['"`]\s*,/,
    'The timeout applies at once. In Cypress 14, queries get it from the next test.',
  ),
  differs(/\bcy\s*\.exec\(/, "The shell's profile is not loaded, so the command must be on the PATH that Leyland has."),
  differs(/\bcapture\s*:\s*['"`]runner['"`]/, 'The screenshot shows the app alone, with no command log.'),
  differs(
    /\bCypress\.browser\.name\s*[!=]==?\s*['"`]electron['"`]/,
    "The browser is never named `electron`. `Cypress.isBrowser('electron')` does match the default browser.",
  ),
  differs(
    /\bexperimentalStrategy\b/,
    '`experimentalStrategy` works only with `passesRequired: 1`. Otherwise a test fails on its first failure.',
  ),
  differsInSpecs(
    /(\bfrom\s*|\brequire\(\s*)['"](node:)?(crypto|https?|zlib)['"]/,
    'In a spec this module is empty, as in Cypress 15, unless the project installs its browser version.',
  ),
]
