import { ensureNotReadonly, quote } from '../../actionability/ensure'
import type { ActionOptions, Reach } from '../../actionability/reach'
import type { CommandContext } from '../../app/command-context'
import { CommandError } from '../../engine/errors'
import { nextTask } from '../../engine/timers'
import { focusedElement } from '../../dom/nodes'
import { editingHost, isDisabled, isFocusable } from '../../input/controls'
import { editorOf } from '../../input/editor'
import { hasFocus, holdsCaret } from '../../input/focus'
import type { Keyboard } from '../../input/keyboard'
import type { Aim } from '../../input/mouse'
import type { Stroke } from '../../input/sequence'
import { perform } from './click'
import { pauseAfter } from '../../input/pace'

export interface TypeOptions extends ActionOptions {
  delay?: number
  parseSpecialCharSequences?: boolean
  release?: boolean
}

function targetedDisabled(commandName: string, element: Element, explanation: string): Error {
  return new CommandError(
    `\`cy.${commandName}()\` failed because it targeted a disabled element: ${quote(element)}\n\n${explanation}`,
  )
}

function untypeable(commandName: string, element: Element): Error {
  if (isFocusable(element)) return targetedDisabled(commandName, element, 'Clicking it did not give it focus.')
  return new CommandError(
    `\`cy.${commandName}()\` failed because it requires a valid typeable element, and clicking ${quote(element)} ` +
      'gave focus to none.\n\nType into a field, editable content, a link, a button, an element with `tabindex`, or the body.',
  )
}

/** Clicks the element unless it has focus already, and gives what the keys will go to. */
export async function focusForTyping(
  context: CommandContext,
  reach: Reach,
  find: () => Element,
  force: boolean,
): Promise<{ target: Element; wasClicked: boolean }> {
  const findWritable = (): Element => {
    const element = find()
    if (!force) ensureNotReadonly(element, context.name)
    return element
  }
  const ready = await context.retry<Aim | { element: Element }>(() => {
    const element = findWritable()
    if (element === element.ownerDocument.body && !editingHost(element)) return { element }
    if (!hasFocus(element) || isDisabled(element)) return reach.tryAim(findWritable)
    reach.scrollTo(element)
    return { element }
  }, reach.timeout)

  const { element } = ready
  const before = focusedElement(element.ownerDocument)
  if (!('point' in ready)) return { target: before ?? element, wasClicked: false }
  const keepsCaret = holdsCaret(element)
  perform(context, 'click', { ...ready, keepsCaret })
  // The click lands on the middle paragraph, but text belongs at the end.
  if (!keepsCaret && editingHost(element) && editingHost(element) === focusedElement(element.ownerDocument))
    editorOf(element)?.placeCaret(element)
  await pauseAfter(context, element)
  const focused = focusedElement(element.ownerDocument)
  const takesKeys = isFocusable(element) || isDisabled(element)
  if (force && takesKeys && focused !== element && (!focused || focused === before)) {
    editorOf(element)?.placeCaret(element)
    return { target: element, wasClicked: true }
  }
  if (!focused) throw untypeable(context.name, element)
  return { target: focused, wasClicked: true }
}

/** The app gets at least one task after each key, as it would from any user. */
export async function strikeAll(
  context: CommandContext,
  keyboard: Keyboard,
  strokes: Stroke[],
  { delay = 0, force }: TypeOptions,
): Promise<void> {
  for (const [index, stroke] of strokes.entries()) {
    const { target } = keyboard
    if (!force && isDisabled(target)) throw targetedDisabled(context.name, target, 'The app disabled it between keys.')
    keyboard.strike(stroke, strokes[index + 1])
    await (delay > 0 ? context.sleep(delay) : nextTask())
    context.signal.throwIfAborted()
  }
}
