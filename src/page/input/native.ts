import { PARK_MOUSE, pressOf } from '../../shared/protocol/input'
import type { InputStep } from '../../shared/protocol/input'
import { outOfFrame } from '../app/frame'
import type { AppFrame } from '../app/frame'
import { ignore } from '../engine/ignored'
import { perAttempt } from '../engine/attempt'
import type { CommandContext } from '../app/command-context'
import { CommandError, UsageError } from '../engine/errors'
import { withTimeout } from '../engine/timers'
import { frameElementOf } from '../dom/frame-element'
import { describeNode } from '../dom/nodes'
import { elementAt } from '../dom/visibility-boxes'
import type { Point } from '../dom/visibility-boxes'
import { MODIFIERS, namedKey } from './keys'
import type { Key, KeyName } from './keys'
import type { Modifiers } from './keyboard'

/** What is held down, by the step that lets it go. */
const heldBy = perAttempt(() => ({ isInUse: false, releases: new Map<string, InputStep>() }))

/** Sends trusted input. When the test ends, all is let go and the mouse leaves the page. */
export function sendInput(
  { name, attempt, host, settings }: CommandContext,
  steps: InputStep[],
  timeout: number,
): Promise<void> {
  const held = heldBy(attempt)
  if (!held.isInUse)
    attempt.onEnd(
      () =>
        void host.sendInput([PARK_MOUSE, ...held.releases.values()]).catch(ignore('letting go of the mouse and keys')),
    )
  held.isInUse = true
  for (const step of steps) {
    if (step.type === 'keyDown') held.releases.set(step.key.key, { ...step, type: 'keyUp' })
    else if (step.type === 'down') held.releases.set(step.button, { ...step, type: 'up' })
    else if (step.type === 'keyUp' || step.type === 'up')
      held.releases.delete('key' in step ? step.key.key : step.button)
  }
  const explain = (): Error =>
    new CommandError(`\`cy.${name}()\` timed out after ${timeout}ms: the page is not responding.`)
  // A short timeout is for finding the element, and says nothing of how fast the browser is.
  return withTimeout(host.sendInput(steps), Math.max(timeout, settings.responseTimeout), explain)
}

/** Where a point of `document` lies in the tab. Throws while a page around it hides that point. */
export async function tabPointOf(appFrame: AppFrame, document: Document, point: Point): Promise<Point> {
  const view = document.defaultView!
  if (view.top !== top) throw new UsageError("Trusted input reaches only the app's own tab. Leave out `native` here.")
  if (view === top) return point
  const frame = frameElementOf(view)
  if (!frame) return appFrame.toTabPoint(point)
  return throughFrame(appFrame, frame, point)
}

export async function throughFrame(appFrame: AppFrame, frame: Element, point: Point): Promise<Point> {
  const { ownerDocument } = frame
  const isAppFrame = ownerDocument.defaultView === top
  const hider = (): Element | null => elementAt(ownerDocument, outOfFrame(frame, point))
  if (!isAppFrame && hider() !== frame) {
    frame.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' })
    ownerDocument.defaultView!.scrollBy({
      top: outOfFrame(frame, point).y - ownerDocument.defaultView!.innerHeight / 2,
      behavior: 'instant',
    })
    if (hider() !== frame)
      throw new CommandError(`The frame ${describeNode(frame)} is covered by ${describeNode(hider())}.`)
  }
  return tabPointOf(appFrame, ownerDocument, outOfFrame(frame, point))
}

export const withKeysDown = (keys: Key[], steps: InputStep[]): InputStep[] => [
  ...keys.map((key) => pressOf(key)[0]),
  ...steps,
  ...keys.map((key) => pressOf(key)[1]).reverse(),
]

export function clickSteps(gesture: 'click' | 'dblclick' | 'rightclick', modifiers: Modifiers = {}): InputStep[] {
  const button = gesture === 'rightclick' ? 'right' : 'left'
  const keys = Object.entries(MODIFIERS).flatMap(([key, modifier]) =>
    modifiers[modifier!] ? namedKey(key as KeyName) : [],
  )
  const presses = (gesture === 'dblclick' ? [1, 2] : [1]).flatMap((clickCount): InputStep[] => [
    { type: 'down', button, clickCount },
    { type: 'up', button, clickCount },
  ])
  return withKeysDown(keys, presses)
}
