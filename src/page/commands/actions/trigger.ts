import { omit, omitBy } from 'lodash'
import { preview } from '../../../shared/timeline/print'
import { withPlacement } from '../../actionability/position'
import { Reach } from '../../actionability/reach'
import type { ActionOptions } from '../../actionability/reach'
import { command } from '../built-in'
import { UsageError } from '../../engine/errors'
import { firstOf, isDocument, isWindow } from '../../dom/nodes'
import { windowOf } from '../../input/controls'
import { coordinatesOf, targetOf } from '../../input/mouse'
import type { Aim } from '../../input/mouse'
import { Subjects } from './subjects'
import { goOnAtOnce } from '../../input/pace'

interface TriggerOptions extends ActionOptions {
  eventConstructor?: string
}

const OWN_OPTIONS = ['log', 'position', 'x', 'y', 'eventConstructor', 'waitForAnimations', 'animationDistanceThreshold']

const COORDINATE = /^(client|screen|movement)[XY]$/

function dispatch(target: Node | Window, type: string, options: TriggerOptions, place: object = {}): void {
  const view = isWindow(target) ? target.window : windowOf(target)
  const { eventConstructor = 'Event' } = options
  const Constructor = Reflect.get(view, eventConstructor) as typeof Event | undefined
  if (Constructor !== view.Event && !(Constructor?.prototype instanceof view.Event)) {
    throw new UsageError(
      `\`cy.trigger()\` \`eventConstructor\` option must be a valid event, such as 'MouseEvent'. You passed: \`${eventConstructor}\``,
    )
  }
  const fields = { bubbles: true, cancelable: true, ...place, ...omit(options, OWN_OPTIONS) }
  // Older browsers read a coordinate that isn't a number as 0, and newer ones throw.
  const readable = omitBy(fields, (value, name) => COORDINATE.test(name) && !Number.isFinite(Number(value)))
  const event = new Constructor!(type, { view, ...readable } as EventInit)
  // Read-only properties have been through the constructor, and refuse quietly here.
  for (const [name, value] of Object.entries(fields)) Reflect.set(event, name, value)
  target.dispatchEvent(event)
}

function placeOf({ element, point }: Aim): object {
  const { scrollX, scrollY } = windowOf(element)
  return { ...coordinatesOf(point), pageX: point.x + scrollX, pageY: point.y + scrollY }
}

export const trigger = command(
  { prevSubject: ['element', 'window', 'document'] },
  async (context, type: unknown, ...args: unknown[]) => {
    if (typeof type !== 'string' || type === '') {
      throw new UsageError(
        `\`cy.trigger()\` must be passed a non-empty string as its 1st argument. You passed: \`${preview(type)}\`.`,
      )
    }
    const options = withPlacement<TriggerOptions>(args)
    const reach = new Reach(context, options)
    const page = firstOf(context.subject)
    if (isWindow(page) || isDocument(page)) {
      dispatch(page, type, options)
      goOnAtOnce(context)
      return context.subject
    }
    const subjects = new Subjects(context)
    await subjects.keepApart()
    const aim = await reach.aim(() => subjects.only())
    dispatch(targetOf(aim), type, options, placeOf(aim))
    goOnAtOnce(context)
    return subjects.found
  },
)
