import { quote } from '../../actionability/ensure'
import type { CommandContext, CommonOptions } from '../../app/command-context'
import { command } from '../built-in'
import type { BuiltIn } from '../built-in'
import { UsageError } from '../../engine/errors'
import { firstOf, focusedElement, isWindow } from '../../dom/nodes'
import { isFocusable } from '../../input/controls'
import { announceBlur, announceFocus, focus as moveFocus, hasFocus } from '../../input/focus'
import { Subjects } from './subjects'
import { goOnAtOnce } from '../../input/pace'
import { commitEdits } from '../../input/change'

interface FocusOptions extends CommonOptions {
  force?: boolean
}

function focusCommand(act: (element: HTMLElement, options?: FocusOptions) => void): BuiltIn {
  return command({ prevSubject: ['element', 'window'] }, async (context: CommandContext, options?: FocusOptions) => {
    const timeout = context.timeout(options)
    const subjects = new Subjects(context)
    const view = firstOf(context.subject)
    await subjects.keepApart()
    if (isWindow(view)) view.dispatchEvent(new view.window.FocusEvent(context.name))
    else act(await context.retry(() => subjects.only(), timeout), options)
    goOnAtOnce(context)
    return isWindow(view) ? view : subjects.found
  })
}

export const focus = focusCommand((element) => {
  if (!isFocusable(element)) {
    if (element === element.ownerDocument.body) return
    throw new UsageError(`\`cy.focus()\` can only be called on a valid focusable element, not ${quote(element)}.`)
  }
  commitEdits()
  if (hasFocus(element)) announceFocus(element)
  else moveFocus(element)
})

export const blur = focusCommand((element, options) => {
  const focused = focusedElement(element.ownerDocument)
  commitEdits()
  if (focused && hasFocus(element)) return focused.blur()
  if (element === element.ownerDocument.body) return
  if (options?.force) return announceBlur(element)
  const when = focused
    ? `on the focused element, which is ${quote(focused)}`
    : 'when there is a currently focused element'
  throw new UsageError(`\`cy.blur()\` can only be called ${when}.\n\nFocus it first, or pass \`{ force: true }\`.`)
})
