import type { InputStep } from '../../shared/protocol/input'
import type { CommandContext } from '../app/command-context'
import { UsageError } from '../engine/errors'
import type { Aim } from '../input/mouse'
import { tabPointOf } from '../input/native'
import type { Reach } from './reach'

/** Waits until the element can be acted on, and gives the step that takes the real mouse there. */
export function aimMouse(
  context: CommandContext,
  reach: Reach,
  find: () => Element,
): Promise<{ aim: Aim; move: InputStep }> {
  return context.retry(async () => {
    const aim = await reach.tryAim(find)
    if (aim.force)
      throw new UsageError(
        `\`cy.${context.name}()\` can't be forced with the real mouse, which hits whatever is on top.`,
      )
    return {
      aim,
      move: { type: 'move', ...(await tabPointOf(context.app.frame, aim.element.ownerDocument, aim.point)) },
    }
  }, reach.timeout)
}
