import { isPlainObject } from 'lodash'
import { pressOf } from '../../../shared/protocol/input'
import type { InputStep } from '../../../shared/protocol/input'
import { preview } from '../../../shared/timeline/print'
import { ensureNotReadonly, ensureRendered, quote } from '../../actionability/ensure'
import { pointOn, withPlacement } from '../../actionability/position'
import { aimMouse } from '../../actionability/aim-mouse'
import { Reach } from '../../actionability/reach'
import type { ActionOptions } from '../../actionability/reach'
import type { CommandContext } from '../../app/command-context'
import { command } from '../built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { ensureAttached } from '../../engine/subject'
import { nextFrame } from '../../engine/timers'
import { focusedElement, holdsElements, toJQuery } from '../../dom/nodes'
import type { Point } from '../../dom/visibility-boxes'
import { IS_FIREFOX } from '../../input/controls'
import { editorOf } from '../../input/editor'
import { focusFrame, hasFocus } from '../../input/focus'
import { SELECTION } from '../../input/key-actions'
import { MODIFIERS } from '../../input/keys'
import { clickSteps, sendInput, tabPointOf, withKeysDown } from '../../input/native'
import type { Stroke } from '../../input/sequence'
import { findAll } from '../querying'
import { Subjects } from './subjects'
import type { TypeOptions } from './typing'

export const hover = command({ prevSubject: 'element' }, async (context, ...args: unknown[]) => {
  // A disabled control can be hovered over, and often has a tooltip.
  const reach = new Reach(context, { ...withPlacement<ActionOptions>(args), mayBeDisabled: true })
  const subjects = new Subjects(context)
  const { move } = await aimMouse(context, reach, () => subjects.only())
  await sendInput(context, [move], reach.timeout)
  await context.settle()
  return subjects.found
})

/** Clicks the element for real unless it has focus already, and gives what the keys will go to. */
export async function focusNatively(context: CommandContext, reach: Reach, find: () => Element): Promise<Element> {
  const findWritable = (): Element => {
    const element = find()
    ensureNotReadonly(element, context.name)
    return element
  }
  const { aim, move } = await aimMouse(context, reach, findWritable)
  const { element } = aim
  const { ownerDocument } = element
  focusFrame(ownerDocument)
  if (element === ownerDocument.body || hasFocus(element)) return element
  await sendInput(context, [move, ...clickSteps('click')], reach.timeout)
  await context.settle()
  const focused = focusedElement(ownerDocument)
  if (!focused) throw new CommandError(`\`cy.type()\` failed because clicking ${quote(element)} gave focus to nothing.`)
  editorOf(focused)?.placeCaret(focused)
  return focused
}

export async function typeNatively(
  context: CommandContext,
  target: Element,
  strokes: Stroke[],
  { delay = 0, release = true, timeout = 0 }: TypeOptions,
): Promise<void> {
  const releases: InputStep[] = []
  for (const stroke of strokes) {
    if ('selection' in stroke) {
      SELECTION[stroke.selection](focusedElement(target.ownerDocument) ?? target)
      continue
    }
    const steps = pressOf(stroke.key)
    // As without `native`, a modifier stays down to the end.
    if (MODIFIERS[stroke.key.key]) releases.unshift(steps.pop()!)
    await sendInput(context, withKeysDown(stroke.chord, steps), timeout)
    await context.sleep(delay)
  }
  if (release) await sendInput(context, releases, timeout)
}

interface DragOptions extends ActionOptions {
  targetPosition?: string
}

const DRAG_STEPS = 8
/** Far enough for the browser and for drag libraries to take it as a drag. */
const DRAG_START = 12

function finderOf({ attempt, settings }: CommandContext, target: unknown, document: Document): () => Element {
  if (typeof target !== 'string' && !holdsElements(target))
    throw new UsageError(`\`cy.dragTo()\` takes a selector, an alias or an element. You passed: \`${preview(target)}\``)
  const lookUp = (): unknown => {
    if (typeof target !== 'string') return target
    if (target.startsWith('@')) return attempt.alias(target, 'dragTo').subject.resolve()
    return findAll(toJQuery(document), target, settings.includeShadowDom)
  }
  return () => {
    const found = toJQuery(lookUp())
    if (found.length !== 1)
      throw new CommandError(
        `\`cy.dragTo()\` needs one target, but \`${preview(target)}\` matches ${found.length} elements.`,
      )
    ensureAttached(found, 'dragTo')
    ensureRendered(found[0], 'dragTo', settings)
    return found[0]
  }
}

export const dragTo = command(
  { prevSubject: 'element' },
  async (context, target: unknown, options: DragOptions = {}) => {
    if (!isPlainObject(options))
      throw new UsageError('`cy.dragTo()` only accepts an options object for its second argument.')
    const reach = new Reach(context, withPlacement([options]))
    const placement = withPlacement([options.targetPosition])
    const subjects = new Subjects(context)
    const { aim, move } = await aimMouse(context, reach, () => subjects.only())
    if (IS_FIREFOX && aim.element.closest('[draggable=true]'))
      throw new UsageError(
        "`cy.dragTo()` can't do HTML drag and drop in Firefox, which starts none for an automated mouse.",
      )
    const findTarget = finderOf(context, target, aim.element.ownerDocument)
    const send = async (...steps: InputStep[]): Promise<void> => {
      await sendInput(context, steps, reach.timeout)
      await nextFrame()
    }
    const moveTo = (point: Point): Promise<void> => send({ type: 'move', ...point })
    const locateTarget = (): Promise<Point> =>
      context.retry(() => {
        const element = findTarget()
        element.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' })
        return tabPointOf(context.app.frame, element.ownerDocument, pointOn(element, placement))
      }, reach.timeout)

    const start = move as Point
    await send(move, { type: 'down', button: 'left', clickCount: 1 })
    // A target may appear only once the drag has begun.
    for (const part of [0.5, 1]) await moveTo({ x: start.x + DRAG_START * part, y: start.y })
    await context.settle()
    const end = await locateTarget()
    for (let step = 1; step <= DRAG_STEPS; step++) {
      const along = (from: number, to: number): number => Math.round(from + ((to - from) * step) / DRAG_STEPS)
      await moveTo({ x: along(start.x, end.x), y: along(start.y, end.y) })
    }
    // The first move onto a target only enters it, and a drop needs a `dragover` too.
    await moveTo(end)
    await send({ type: 'up', button: 'left', clickCount: 1 })
    await context.settle()
    return subjects.found
  },
)
