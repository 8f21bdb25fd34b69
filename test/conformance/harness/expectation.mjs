/** Words that nearly every error has. A pattern that finds them can't tell the right failure from a wrong one. */
const BOILERPLATE = [
  '',
  'Error: an error was thrown.',
  'CypressError: `cy.xyz()` failed.',
  'AssertionError: expected xyz to xyz',
  'AssertionError: expected xyz not to xyz',
  'AssertionError: expected xyz to not xyz',
]
/** One or two characters turn up in most messages by chance. */
const SHORTEST_PATTERN = 3

function acceptsAnyError(pattern) {
  return pattern.source.length < SHORTEST_PATTERN || BOILERPLATE.some((message) => pattern.test(message))
}

/** The state, and for a failure the message, that a test's own title calls for. */
export function expectationOf(title) {
  if (title.startsWith('PENDING:')) return { state: 'pending' }
  if (title.startsWith('SKIPPED:')) return { state: 'skipped' }
  if (!title.startsWith('FAILS')) return { state: 'passed' }
  const match = title.match(/^FAILS \/(.+?)\/(i?): /)
  if (!match) throw new Error(`The title "${title}" should start with "FAILS /pattern/: ".`)
  const pattern = new RegExp(match[1], `s${match[2]}`)
  if (acceptsAnyError(pattern))
    throw new Error(`The title "${title}" accepts almost any error. Give a phrase of the one that it expects.`)
  return { state: 'failed', pattern }
}

/** How a verdict departs from its title, or undefined when it doesn't. */
export function mismatchOf({ title, state, message }) {
  const expected = expectationOf(title)
  if (state !== expected.state) return `${state}, but should have ended as ${expected.state}. ${message}`.trim()
  if (expected.pattern && !expected.pattern.test(message)) return `failed for another reason. ${message}`
}

/** What is wrong with a spec's result as a whole, or undefined. */
export function faultOf(result) {
  if (!result) return 'reported no result'
  if (result.error) return `could not run. ${result.error}`
  if (result.verdicts.length === 0) return 'reported no tests'
  const titles = result.verdicts.map(({ fullTitle }) => fullTitle)
  const repeated = titles.find((title, index) => titles.indexOf(title) !== index)
  if (repeated) return `reported "${repeated}" twice`
}
