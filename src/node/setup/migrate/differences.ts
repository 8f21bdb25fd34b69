import type { Advice } from './advice'

type Scope = Pick<Advice, 'since' | 'isForSpecs'>

const differs = (pattern: RegExp, text: string, scope?: Scope): Advice => ({ kind: 'differs', pattern, text, ...scope })

/** The differences of docs/compatibility.md that can fail a test which Cypress passes, and that show in the source. */
export const DIFFERENCES: Advice[] = [
  differs(
    /\b(it|specify)(\.only)?\(\s*(['"`])(?:(?!\3).)*\3\s*,\s*(\{[^{}]*\}\s*,\s*)?async\b/,
    'An `async` test waits for its commands, and fails if one does. Cypress passes it without waiting.',
    { isForSpecs: true },
  ),
  differs(
    /['"`]have\.(attr|css|prop)['"`]\s*,\s*\{|\.have\.(attr|css|prop)\(\s*\{/,
    'Given an object, this assertion fails. Before 15.21 Cypress sets the values, and checks nothing.',
    { since: 16 },
  ),
  differs(/['"`](not\.)?have\.length\.of['"`]\s*,/, '`have.length.of` checks the length. Cypress checks nothing.'),
  differs(
    /['"`]not\.(contain|include)(\.(text|html|value))?['"`]\s*,\s*\/[^*/]/,
    'The pattern is matched. Cypress looks for its source as text, and checks nothing.',
  ),
  differs(
    /['"`]not\.contain\.(text|html|value)['"`]\s*,\s*\{/,
    'An object is refused. Cypress looks for `[object Object]`, and checks nothing.',
  ),
  differs(
    /^([ \t]*)cy\..*\r?\n\1this\.skip\(\)/,
    'Commands queued before `this.skip()` are dropped. Cypress runs them.',
  ),
  differs(/['"`]not\.be\.empty['"`]/, '`not.be.empty` fails when the element is missing. Cypress passes.'),
  differs(
    /\.(get|find|contains)\(\s*['"`](a|button|summary)(?![\w-])[^\s()]*['"`][^()]*\)(\s*\.focus\(\))?\s*\.type\(\s*['"`]\{enter\}/,
    'Enter activates the button, link or summary, as it does for a user.',
  ),
  differs(
    /type=['"]?number\b[^()]*\)(\s*\.clear\(\))?\s*\.type\(\s*['"`][\d.]+[+-]/,
    'A stray sign leaves a number field with no value, as it does for a user. Cypress drops the sign.',
  ),
  differs(/\b(res|response)\.statusCode\s*=[^=]/, 'The app gets this status. Cypress 14 ignores the assignment.', {
    isForSpecs: true,
  }),
  differs(/\bcy\s*\.intercept\(\s*\{[^{}]*\bport\s*:/, 'This route matches by port. In Cypress 14 it matches nothing.'),
  differs(/\bcy\s*\.exec\(/, "The shell's profile is not loaded, so the command must be on the PATH that Leyland has."),
  differs(/\bcapture\s*:\s*['"`]runner['"`]/, 'The screenshot shows the app alone, with no command log.'),
  differs(/\bdisableTimersAndAnimations\s*:\s*true/, 'CSS animations stop for the screenshot, but timers go on.'),
  differs(
    /\bCypress\.browser\.name\s*[!=]==?\s*['"`]electron['"`]/,
    "The browser is never named `electron`. `Cypress.isBrowser('electron')` does match the default browser.",
  ),
]
