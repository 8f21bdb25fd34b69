import type { CommandContext } from '../app/command-context'
import { perAttempt } from '../engine/attempt'

/** Cypress waits this long after a click, a submit or the last key. */
const AFTER_ACTION = 50
/** Cypress measures an element twice, this far apart, to see whether it is moving. */
const BEFORE_AIMING = 16
export const CYPRESS_KEY_DELAY = 10

const lastActionOn = new WeakMap<Element, number>()
const paceOf = perAttempt(() => ({ owesAppATurn: false }))

/** A button and its icon are one element to the app, and so are a field and its label. */
function controlOf(element: Element): Element {
  return element.closest('a, button') ?? element.closest('label')?.control ?? element
}

async function sleepUntil(context: CommandContext, time: number): Promise<void> {
  // A timer can fire a fraction of a millisecond early.
  while (context.app.time.now() < time) await context.pass(Math.ceil(time - context.app.time.now()))
}

/** Keeps two actions on one element as far apart as Cypress does. True if that took a wait. */
export async function keepApart(context: CommandContext, elements: Element[]): Promise<boolean> {
  const last = elements.reduce(
    (latest, one) => Math.max(latest, lastActionOn.get(controlOf(one)) ?? -Infinity),
    -Infinity,
  )
  if (context.app.time.now() >= last + AFTER_ACTION) return false
  await sleepUntil(context, last + AFTER_ACTION)
  return true
}

export function noteAction(context: CommandContext, element: Element): void {
  lastActionOn.set(controlOf(element), context.app.time.now())
}

/** Stands for Cypress's pause after an action. At the fast pace it lasts only while the app is busy. */
export async function pauseAfter(context: CommandContext, element: Element): Promise<void> {
  const acted = context.app.time.now()
  noteAction(context, element)
  paceOf(context.attempt).owesAppATurn = false
  await context.settle()
  if (context.settings.pace === 'cypress') await sleepUntil(context, acted + AFTER_ACTION)
}

/**
 * Ends an action that Cypress follows with no pause, such as `focus`. The next commands run in the same task, which
 * suites that count renders depend on, and the app gets its turn before the next element is aimed at.
 */
export function goOnAtOnce(context: CommandContext): void {
  paceOf(context.attempt).owesAppATurn = true
}

/** Stands for the pause in which Cypress watches an element for movement. */
export async function pauseBeforeAiming(context: CommandContext): Promise<void> {
  const pace = paceOf(context.attempt)
  if (context.settings.pace === 'cypress') await context.pass(BEFORE_AIMING)
  if (!pace.owesAppATurn) return
  pace.owesAppATurn = false
  await context.settle()
}
