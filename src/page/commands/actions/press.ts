import { pressOf } from '../../../shared/protocol/input'
import { preview } from '../../../shared/timeline/print'
import type { CommonOptions } from '../../app/command-context'
import { command } from '../built-in'
import { UsageError } from '../../engine/errors'
import { Keyboard } from '../../input/keyboard-api'
import { characterKey, namedKey } from '../../input/keys'
import type { Key } from '../../input/keys'
import { sendInput } from '../../input/native'
import { focusFrame } from '../../input/focus'
import { prepareForTab } from '../../input/tab-start'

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
  const { app } = context
  const timeout = context.timeout(options)
  const keys = keysFor(given)
  focusFrame(app.document)
  if (app.window.top !== top) throw new UsageError("`cy.press()` reaches only the app's own tab. Use `.type()` here.")
  if (given === Keyboard.Keys.TAB) prepareForTab(app.document)
  await sendInput(context, keys.flatMap(pressOf), timeout)
  await context.settle()
  return null
})
