import $ from 'jquery'
import type { CommandContext, CommonOptions } from '../app/command-context'
import { nextFrame } from '../engine/timers'
import { elementAt, isWithin } from '../dom/visibility-boxes'
import type { Point } from '../dom/visibility-boxes'
import { windowOf } from '../input/controls'
import type { Aim } from '../input/mouse'
import { animating, ensureNotDisabled, ensureRendered, unreachable } from './ensure'
import { animationsCarrying, measureTravel, waitOut } from './motion'
import { pointOn } from './position'
import type { Placement } from './position'
import { align, alignmentOf, uncover, watchScrolling } from './scrolling'
import type { Alignment } from './scrolling'
import { pauseBeforeAiming } from '../input/pace'

export interface ActionOptions extends CommonOptions, Placement {
  force?: boolean
  native?: boolean
  mayBeDisabled?: boolean
  scrollBehavior?: unknown
  waitForAnimations?: boolean
  animationDistanceThreshold?: number
}

/** Gets an element ready for a user's action. Each step throws while the element isn't ready. */
export class Reach {
  readonly timeout: number
  readonly #context: CommandContext
  readonly #options: ActionOptions
  readonly #alignment: Alignment | undefined

  constructor(context: CommandContext, options: ActionOptions) {
    this.#context = context
    this.#options = options
    this.#alignment = alignmentOf(options.scrollBehavior ?? context.settings.scrollBehavior)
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
    this.#ensureUsable(element)
    if (await this.#waitOutEntrance(element)) this.#ensureUsable((element = find()))

    const hasScrolled = watchScrolling(element)
    this.scrollTo(element)
    const point = this.#expose(element)
    const mayBeMoving = this.#minds && (this.#context.app.mayBeMoving() || animationsCarrying(element).length > 0)
    if (!mayBeMoving && !hasScrolled()) return { element, point, force: false }

    await this.#ensureStill(element, mayBeMoving)
    // The app has had a frame in which to replace, disable or cover the element.
    const current = find()
    this.#ensureUsable(current)
    if (current !== element) this.scrollTo(current)
    return { element: current, point: this.#expose(current), force: false }
  }

  scrollTo(element: Element): void {
    if (!this.#alignment || this.#options.force) return
    align(element, this.#alignment, () => pointOn(element, this.#options))
    this.#context.engine.events.emit('scrolled', $(element), 'element')
  }

  get #minds(): boolean {
    return this.#options.waitForAnimations ?? this.#context.settings.waitForAnimations
  }

  #ensureUsable(element: Element): void {
    ensureRendered(element, this.#context.name, this.#context.settings.visibilityStrategy)
    if (!this.#options.mayBeDisabled) ensureNotDisabled(element, this.#context.name)
  }

  async #waitOutEntrance(element: Element): Promise<boolean> {
    if (!this.#minds || this.#options.animationDistanceThreshold !== undefined) return false
    const animations = animationsCarrying(element)
    if (animations.length === 0) return false
    await waitOut(animations, this.timeout)
    await this.#context.settle()
    return true
  }

  async #ensureStill(element: Element, mayBeMoving: boolean): Promise<void> {
    if (!this.#minds) return nextFrame()
    const { name, settings } = this.#context
    const threshold = this.#options.animationDistanceThreshold ?? settings.animationDistanceThreshold
    if ((await measureTravel(element, mayBeMoving)) > threshold) throw animating(element, name)
  }

  /** Gives the point to act at, once nothing else is on top there. */
  #expose(element: Element): Point {
    const locate = (): Point => pointOn(element, this.#options)
    const found = elementAt(element.ownerDocument, locate())
    if (isWithin(found, element)) return locate()
    const box = this.#alignment && uncover(element, locate)
    if (!box) throw unreachable(element, found, this.#context.name)
    const [scrolled, kind] = box.isPage ? [windowOf(element), 'window'] : [box.element, 'container']
    this.#context.engine.events.emit('scrolled', $(scrolled), kind)
    return locate()
  }
}
