import { withPlacement } from '../../actionability/position'
import { aimMouse } from '../../actionability/aim-mouse'
import { Reach } from '../../actionability/reach'
import type { ActionOptions } from '../../actionability/reach'
import type { CommandContext } from '../../app/command-context'
import { command } from '../built-in'
import type { BuiltIn } from '../built-in'
import { UsageError } from '../../engine/errors'
import { devicesOf } from '../../input/devices'
import { modifiersOf } from '../../input/keyboard'
import type { Modifiers } from '../../input/keyboard'
import type { Aim } from '../../input/mouse'
import { clickSteps, sendInput } from '../../input/native'
import { Subjects } from './subjects'
import { pauseAfter } from '../../input/pace'

type Gesture = 'click' | 'dblclick' | 'rightclick'

const MODIFIER_OPTIONS = {
  altKey: 'altKey',
  optionKey: 'altKey',
  ctrlKey: 'ctrlKey',
  controlKey: 'ctrlKey',
  metaKey: 'metaKey',
  commandKey: 'metaKey',
  cmdKey: 'metaKey',
  shiftKey: 'shiftKey',
} as const

type ModifierOption = keyof typeof MODIFIER_OPTIONS
type ClickOptions = ActionOptions & { multiple?: boolean } & Partial<Record<ModifierOption, boolean>>

function modifiersIn(options: ClickOptions): Modifiers {
  const given = Object.entries(MODIFIER_OPTIONS).filter(([option]) => options[option as ModifierOption])
  return Object.fromEntries(given.map(([, modifier]) => [modifier, true]))
}

/** Uses the mouse, with the modifier keys that `.type()` has left down. */
export function perform(context: CommandContext, gesture: Gesture, aim: Aim, modifiers: Modifiers = {}): void {
  const { mouse, held } = devicesOf(context.attempt)
  mouse[gesture](aim, { ...modifiersOf(held), ...modifiers })
}

function ensureNotList(element: Element, gesture: Gesture): Element {
  if (element.localName !== 'select') return element
  throw new UsageError(`\`cy.${gesture}()\` cannot be called on a \`<select>\` element. Use \`cy.select()\`.`)
}

function mouseCommand(gesture: Gesture): BuiltIn {
  return command({ prevSubject: 'element' }, async (context, ...args: unknown[]) => {
    const options = withPlacement<ClickOptions>(args)
    const reach = new Reach(context, options)
    const subjects = new Subjects(context)
    const isMultiple = options.multiple ?? gesture === 'dblclick'
    const findOnly = (): Element => subjects.only('Pass `{ multiple: true }` to act on each in turn.')
    await subjects.prepareForUser()
    for (const find of isMultiple ? subjects.each() : [findOnly]) {
      const findClickable = (): Element => ensureNotList(find(), gesture)
      if (options.native) {
        const { aim, move } = await aimMouse(context, reach, findClickable)
        await sendInput(context, [move, ...clickSteps(gesture, modifiersIn(options))], reach.timeout)
        await pauseAfter(context, aim.element)
      } else {
        const aim = await reach.aim(findClickable)
        perform(context, gesture, aim, modifiersIn(options))
        await pauseAfter(context, aim.element)
      }
    }
    return subjects.found
  })
}

export const click = mouseCommand('click')
export const dblclick = mouseCommand('dblclick')
export const rightclick = mouseCommand('rightclick')
