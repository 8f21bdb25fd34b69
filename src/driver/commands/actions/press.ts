import { preview } from '../../../timeline/print'
import type { CommonOptions } from '../../core/context'
import { command } from '../../core/definition'
import { CommandError, UsageError } from '../../core/errors'
import { withTimeout } from '../../core/timers'
import { Keyboard } from '../../input/keyboard-api'
import { characterKey, namedKey } from '../../input/keys'
import type { Key } from '../../input/keys'

function keysFor(given: unknown): Key[] {
  const name = Object.values(Keyboard.Keys).find((key) => key === given)
  if (name) return [name === 'Space' ? characterKey(' ') : namedKey(name)]
  const text = typeof given === 'string' || typeof given === 'number' ? String(given) : ''
  if ([...new Intl.Segmenter().segment(text)].length === 1) return [...text].map(characterKey)
  throw new UsageError(
    `\`${text || preview(given)}\` is not supported by \`cy.press()\`. Pass one character, or one of ` +
      '`Cypress.Keyboard.Keys`; `.type()` takes longer text.',
  )
}

export const press = command({ needsPage: true }, async (context, given: unknown, options?: CommonOptions) => {
  const { app, host } = context.driver
  const timeout = context.timeout(options)
  const unanswered = (): Error =>
    new CommandError(`\`cy.press()\` timed out after ${timeout}ms: the page is not responding.`)
  const keys = keysFor(given)
  // The browser sends keys to the frame that has focus.
  if (!app.document.hasFocus()) app.window.focus()
  for (const key of keys) await withTimeout(host.pressKey(key), timeout, unanswered)
  await context.settle()
  return null
})
