import $ from 'jquery'
import { isPlainObject } from 'lodash'
import { preview } from '../../../shared/timeline/print'
import { ensureScrollable } from '../../actionability/ensure'
import { fractionsOf } from '../../actionability/position'
import { AXES, ScrollBox, scrollBoxesAround } from '../../actionability/scroll-boxes'
import type { CommandContext, CommonOptions } from '../../app/command-context'
import { command } from '../built-in'
import { CommandError, UsageError } from '../../engine/errors'
import { nextFrame, now } from '../../engine/timers'
import { firstOf, isWindow } from '../../dom/nodes'
import type { Point } from '../../dom/visibility-boxes'
import { Subjects } from './subjects'

interface ScrollOptions extends CommonOptions {
  duration?: number | string
  easing?: string
  ensureScrollable?: boolean
  offset?: number | { top?: number; left?: number }
}

const EASINGS: Partial<Record<string, (progress: number) => number>> = {
  linear: (progress) => progress,
  swing: (progress) => (1 - Math.cos(progress * Math.PI)) / 2,
}

function invalid(context: CommandContext, option: string, given: unknown, expected: string): Error {
  return new UsageError(
    `\`cy.${context.name}()\` must be called with a valid \`${option}\`: ${expected}. You passed: \`${preview(given)}\``,
  )
}

/** Checks the options, and gives a function that scrolls by them. */
function glider(context: CommandContext, options: ScrollOptions): (box: ScrollBox, to: Point) => Promise<void> {
  const duration = parseFloat(String(options.duration ?? 0))
  if (!Number.isFinite(duration)) throw invalid(context, 'duration', options.duration, 'a number of milliseconds')
  const ease = EASINGS[options.easing ?? 'swing']
  if (!ease) throw invalid(context, 'easing', options.easing, '`swing` or `linear`')
  return async (box, to) => {
    const [from, started] = [box.position, now()]
    while (now() - started < duration) {
      const share = ease((now() - started) / duration)
      box.scrollTo({ x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share })
      await nextFrame()
      context.signal.throwIfAborted()
    }
    box.scrollTo(to)
    // Scroll listeners and observers run with the next frame.
    if (!box.isAt(from)) await nextFrame()
  }
}

function onlyOne(context: CommandContext, subjects: Subjects): HTMLElement {
  const elements = subjects.all()
  if (elements.length === 1) return elements[0]
  const verb = context.name === 'scrollTo' ? 'scroll' : 'scroll to'
  throw new CommandError(
    `\`cy.${context.name}()\` can only be used to ${verb} 1 element, but the subject has ${elements.length} elements.`,
  )
}

/** Reads a named position, or coordinates in pixels or percent, as a function of how far the box can scroll. */
function destinationOf(context: CommandContext, coordinates: unknown[]): (range: Point) => Point {
  const [x, y = 0] = coordinates
  if (typeof x === 'string' && Number.isNaN(parseFloat(x)) && coordinates.length === 1) {
    const fractions = fractionsOf(x)
    return (range) => ({ x: range.x * fractions.x, y: range.y * fractions.y })
  }
  if ([x, y].some((given) => !Number.isFinite(parseFloat(String(given))))) {
    throw invalid(context, 'position', coordinates, 'a name such as `bottom`, or x and y in pixels or percent')
  }
  const pixels = (given: unknown, range: number): number =>
    parseFloat(String(given)) * (String(given).endsWith('%') ? range / 100 : 1)
  return (range) => ({ x: pixels(x, range.x), y: pixels(y, range.y) })
}

/** What 100% stands for. Cypress measures a box by its CSS size, whatever its scroll bars and padding. */
function reachOf(box: ScrollBox): Point {
  if (box.isPage) return box.range
  const { element } = box
  return { x: element.scrollWidth - $(element).width()!, y: element.scrollHeight - $(element).height()! }
}

const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) })

export const scrollTo = command(
  { prevSubject: ['optional', 'element', 'window'] },
  async (context, ...args: unknown[]) => {
    const options = (args.find(isPlainObject) ?? {}) as ScrollOptions
    const { ensureScrollable: mustScroll = true } = options
    if (typeof mustScroll !== 'boolean') {
      throw new UsageError(
        `\`cy.scrollTo()\` \`ensureScrollable\` option must be a boolean. You passed: \`${mustScroll}\``,
      )
    }
    const coordinates = args.filter((arg, index) => !isPlainObject(arg) && (index === 0 || arg !== undefined))
    const destination = destinationOf(context, coordinates)
    const glide = glider(context, options)
    const subjects = new Subjects(context)

    const target = await context.retry(() => {
      const given = firstOf(context.subject) ?? context.app.window
      const found = isWindow(given) ? given : onlyOne(context, subjects)
      if (mustScroll) ensureScrollable(found, context.name)
      return found
    }, context.timeout(options))
    const box = new ScrollBox(target)
    await glide(box, rounded(destination(reachOf(box))))
    await context.settle()
    return isWindow(target) ? target : subjects.found
  },
)

/** Where the box must be for the element to be in its top left corner, which in Cypress is that of its border. */
function positionOf(element: Element, box: ScrollBox, offset: ScrollOptions['offset'] = {}): Point {
  const { left, top } = element.getBoundingClientRect()
  const corner = box.isPage ? box.port : box.element.getBoundingClientRect()
  const shift = typeof offset === 'object' ? offset : { left: offset, top: offset }
  return rounded({
    x: box.position.x + left - corner.left + Number(shift.left ?? 0),
    y: box.position.y + top - corner.top + Number(shift.top ?? 0),
  })
}

export const scrollIntoView = command({ prevSubject: 'element' }, async (context, options: ScrollOptions = {}) => {
  if (!isPlainObject(options)) {
    throw new UsageError(
      `\`cy.scrollIntoView()\` can only be called with an \`options\` object. You passed: \`${preview(options)}\``,
    )
  }
  const glide = glider(context, options)
  const subjects = new Subjects(context)
  const element = await context.retry(() => onlyOne(context, subjects), context.timeout(options))
  const box = scrollBoxesAround(element).find((one) => one.isPage || AXES.some((axis) => one.userCanScroll(axis)))
  const { x, y } = element.getBoundingClientRect()
  if (box && !box.isPage) box.element.scrollIntoView({ behavior: 'instant' })
  const moved = element.getBoundingClientRect()
  // The scroll listeners of the outer boxes run with the next frame too.
  await Promise.all([
    box && glide(box, positionOf(element, box, options.offset)),
    (moved.x !== x || moved.y !== y) && nextFrame(),
  ])
  await context.settle()
  return subjects.found
})
