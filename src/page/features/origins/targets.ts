import type { AppWindow } from '../../observers/wrap'
import type { Remote } from '../../../shared/protocol/link'
import { factsOf } from '../../../shared/protocol/targets'
import type { TargetFacts, TargetMessage } from '../../../shared/protocol/targets'
import type { AppFrame } from '../../app/frame'
import { askPage } from '../../app/page-facts'
import type { Point } from '../../dom/visibility-boxes'
import type { OwnerApi } from './channel'

const POLL = 10

export function documentOf(window: Window): Document | undefined {
  try {
    return window.closed ? undefined : window.document
  } catch {
    return undefined
  }
}

/** Describes a frame or a tab, or hands it to a driver at its origin. */
export function askTarget(
  target: Window,
  question: TargetMessage,
  patience?: number,
): Promise<TargetFacts | undefined> {
  if (question === 'describe' && documentOf(target)) return Promise.resolve(factsOf(target))
  return askPage(target, question, patience)
}

/** A frame inside the app, or a tab of its own, as the page of the driver that runs a callback there. */
export class TargetFrame implements AppFrame {
  onLoad = (): void => {}
  readonly isOpen = true
  #target: Window = parent

  constructor(private readonly owner: Remote<OwnerApi>) {}

  choose(target: Window): void {
    this.#target = target
  }

  /** Nothing announces the end of such a page's load. Returns a function that stops looking. */
  watchLoads(): () => void {
    const timer = setInterval(() => this.onLoad(), POLL)
    return () => clearInterval(timer)
  }

  get isClosed(): boolean {
    return this.#target.closed
  }

  get window(): AppWindow {
    return this.#target as AppWindow
  }

  holds = (window: Window): boolean => window === this.#target
  load = (url: string): void => void (this.#target.location.href = url)
  close = (): void => this.load('about:blank')
  resize = async (): Promise<void> => {}
  toTabPoint = (point: Point): Promise<Point> => this.owner.toTabPoint(point)
}
