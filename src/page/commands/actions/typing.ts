import { ensureNotReadonly, quote } from '../../actionability/ensure'
import type { ActionOptions, Reach } from '../../actionability/reach'
import type { CommandContext } from '../../app/command-context'
import { CommandError } from '../../engine/errors'
import { nextTask } from '../../engine/timers'
import { focusedElement } from '../../dom/nodes'
import { editingHost, isDisabled, isField, isFocusable } from '../../input/controls'
import { devicesOf } from '../../input/devices'
import { isReadyForKeys } from '../../input/focus'
import { Keyboard } from '../../input/keyboard'
import type { KeyboardOptions } from '../../input/keyboard'
import { targetOf } from '../../input/mouse'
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
    if (!isReadyForKeys(element) || isDisabled(element)) return reach.tryAim(findWritable)
    reach.scrollTo(element)
    return { element }
  }, reach.timeout)

  const { element } = ready
  // The middle of editable content is some paragraph, but text belongs at the end.
  const pressed = 'point' in ready && editingHost(element) !== element ? targetOf(ready) : element
  const wasClicked = 'point' in ready && (!isReadyForKeys(pressed) || isDisabled(pressed))
  if (wasClicked) {
    perform(context, 'click', { ...ready, element: pressed, force: true })
    await pauseAfter(context, element)
  }
  const focused = focusedElement(element.ownerDocument)
  // Cypress counts even `contenteditable="false"`, which is how editors turn read-only.
  const takesKeys =
    isFocusable(element) || isField(element) || editingHost(element) || element.hasAttribute('contenteditable')
  if (force && takesKeys && !element.shadowRoot) return { target: element, wasClicked }
  if (!focused && wasClicked) throw untypeable(context.name, element)
  return { target: focused ?? element, wasClicked }
}

export function keyboardFor(
  { attempt, settings }: CommandContext,
  target: Element,
  options: Omit<KeyboardOptions, 'yieldsBeforeKeyup'>,
): Keyboard {
  const yieldsBeforeKeyup = settings.version.localeCompare('15.18.1', 'en', { numeric: true }) >= 0
  return new Keyboard(target, devicesOf(attempt).held, { ...options, yieldsBeforeKeyup })
}

/** Our first task can be ahead of one that the app queues from a promise. Its render and its effects take one each. */
const TASKS_AFTER_KEY = 3

/** Stands for Cypress's delay after a key, without which the updates for two keys would share one render. */
async function letAppAnswer(): Promise<void> {
  for (let task = 0; task < TASKS_AFTER_KEY; task++) await nextTask()
}

/** The app gets at least one task after each key, as it would from any user. */
export async function strikeAll(
  context: CommandContext,
  keyboard: Keyboard,
  strokes: Stroke[],
  { delay = 0, force, release }: TypeOptions,
): Promise<void> {
  for (const index of strokes.keys()) {
    const { target } = keyboard
    if (!force && isDisabled(target)) throw targetedDisabled(context.name, target, 'The app disabled it between keys.')
    await keyboard.strike(strokes, index)
    await (delay > 0 ? context.pass(delay) : letAppAnswer())
    context.signal.throwIfAborted()
  }
  if (release !== false) keyboard.releaseAll()
}
