import $ from 'jquery'
import type { CommandContext, CommonOptions } from '../app/command-context'
import { nextFrame } from '../engine/timers'
import { elementAt } from '../dom/visibility-boxes'
import type { Point } from '../dom/visibility-boxes'
import { windowOf } from '../input/controls'
import type { Aim } from '../input/mouse'
import { pauseBeforeAiming } from '../input/pace'
import {
  animating,
  ensureNotDisabled,
  ensureRendered,
  ensureTakesPointer,
  ensureVisible,
  hasDisabledProperty,
  unreachable,
} from './ensure'
import { animationsCarrying, measureTravel, waitOut } from './motion'
import { pointOn } from './position'
import type { Placement } from './position'
import { ScrollPositions } from './scroll-boxes'
import { align, alignmentOf } from './scrolling'
import type { Alignment } from './scrolling'
import { isExposed, uncover } from './uncover'

export interface ActionOptions extends CommonOptions, Placement {
  force?: boolean
  native?: boolean
  mayBeDisabled?: boolean
  scrollBehavior?: unknown
  waitForAnimations?: boolean
  animationDistanceThreshold?: number
}

/** The mouse can be used on a control in a disabled fieldset, to no effect, and tests check just that. */
const MOUSE_COMMANDS = ['click', 'dblclick', 'rightclick', 'check', 'uncheck', 'trigger']

/** Gets an element ready for a user's action. Each step throws while the element isn't ready. */
export class Reach {
  readonly timeout: number
  readonly #context: CommandContext
  readonly #options: ActionOptions
  readonly #alignment: Alignment | undefined
  readonly #started: number
  /** How the page was scrolled before the first try at the element. */
  #found: { element: Element; positions: ScrollPositions } | undefined

  constructor(context: CommandContext, options: ActionOptions) {
    this.#context = context
    this.#options = options
    this.#started = context.app.time.now()
    this.#alignment = alignmentOf(options.scrollBehavior ?? context.settings.scrollBehavior, context.settings.version)
    this.timeout = context.timeout(options)
  }

  /** Waits until `find` gives an element that a user could act on. */
  aim(find: () => Element): Promise<Aim> {
    return this.#context.retry(() => this.tryAim(find), this.timeout)
  }

  async tryAim(find: () => Element): Promise<Aim> {
    if (!this.#options.force) await pauseBeforeAiming(this.#context)
    await this.#context.app.catchUp()
    const aim = await this.#findAim(find)
    if (this.#context.attempt.tracer) this.#context.engine.queue?.current?.attributes.logs.at(-1)?.aimed(aim)
    return aim
  }

  async #findAim(find: () => Element): Promise<Aim> {
    let element = find()
    if (this.#options.force) return { element, point: pointOn(element, this.#options), force: true }
    this.#ensureEnabled(element)
    if (await this.#waitOutEntrance(element)) {
      element = find()
      this.#ensureEnabled(element)
    }

    // Scrolling comes before judging, since pages load and reveal content as it comes into view.
    const positions = new ScrollPositions(element)
    if (this.#found?.element !== element) this.#found = { element, positions }
    this.scrollTo(element)
    const point = this.#expose(element)
    const mayBeMoving = this.#minds && (this.#context.app.mayBeMoving() || animationsCarrying(element).length > 0)
    if (!mayBeMoving && !positions.haveChanged) return { element, point, force: false }

    await this.#ensureStill(element, mayBeMoving)
    // The app has had a frame in which to replace, disable or cover the element.
    const current = find()
    this.#ensureEnabled(current)
    if (current !== element) this.scrollTo(current)
    return { element: current, point: this.#expose(current), force: false }
  }

  scrollTo(element: Element): void {
    if (!this.#alignment || this.#options.force) return
    align(element, this.#alignment)
    this.#context.engine.events.emit('scrolled', $(element), 'element')
  }

  get #minds(): boolean {
    return this.#options.waitForAnimations ?? this.#context.settings.waitForAnimations
  }

  #ensureEnabled(element: Element): void {
    const { name, app } = this.#context
    if (this.#options.mayBeDisabled) return
    const hasWaitedForFieldset = MOUSE_COMMANDS.includes(name) && app.time.now() - this.#started >= this.timeout / 2
    if (!hasWaitedForFieldset || hasDisabledProperty(element)) ensureNotDisabled(element, name)
  }

  async #waitOutEntrance(element: Element): Promise<boolean> {
    if (!this.#minds || this.#options.animationDistanceThreshold !== undefined) return false
    const animations = animationsCarrying(element)
    if (animations.length === 0) return false
    await waitOut(this.#context, animations, this.timeout)
    await this.#context.settle()
    return true
  }

  async #ensureStill(element: Element, mayBeMoving: boolean): Promise<void> {
    if (!this.#minds) return nextFrame()
    const { name, settings } = this.#context
    const threshold = this.#options.animationDistanceThreshold ?? settings.animationDistanceThreshold
    if ((await measureTravel(this.#context, element, mayBeMoving)) > threshold) throw animating(element, name)
  }

  /** Gives the point to act at, once the element shows and nothing else is on top there. */
  #expose(element: Element): Point {
    const { name, settings } = this.#context
    const locate = (): Point => pointOn(element, this.#options)
    ensureRendered(element, name, settings)
    ensureTakesPointer(element, name)
    if (!isExposed(element, locate())) this.#uncover(element, locate)
    if (settings.visibilityStrategy === 'legacy') ensureVisible(element, name, settings, 'surroundings')
    return locate()
  }

  #uncover(element: Element, locate: () => Point): void {
    const boxes = this.#alignment && uncover({ element, locate }, this.#found?.positions)
    if (!boxes) throw unreachable(element, elementAt(element.ownerDocument, locate()), this.#context.name)
    for (const box of boxes) {
      const [scrolled, kind] = box.isPage ? [windowOf(element), 'window'] : [box.element, 'container']
      this.#context.engine.events.emit('scrolled', $(scrolled), kind)
    }
  }
}
