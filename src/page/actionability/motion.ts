import type { CommandContext } from '../app/command-context'
import { timeLeft } from '../observers/page-time'
import { nextFrame, sleep } from '../engine/timers'
import { lineage } from '../dom/visibility-boxes'

/** `animationDistanceThreshold` is the distance that counts as moving when covered in this time. */
const SAMPLE_TIME = 50
/** A frame can come at once, before the next step of an animation that runs on timers. */
const TIMER_STEP = 17
/** An animation with more than this left is judged by its speed, not waited out. */
const LONGEST_ENTRANCE = 1000
const MOVES_NOTHING =
  /^(offset|computedOffset|easing|composite|opacity|visibility|filter|fill|stroke)$|color|shadow|^(background|outline)/i

function canMove({ playState, effect }: Animation): boolean {
  const keyframes = effect as KeyframeEffect | null
  if (playState !== 'running' || !keyframes || keyframes.pseudoElement) return false
  return keyframes.getKeyframes().some((frame) => Object.keys(frame).some((name) => !MOVES_NOTHING.test(name)))
}

/** The running animations, of the element or its ancestors, that may be carrying it. */
export function animationsCarrying(element: Element): Animation[] {
  return lineage(element).flatMap((ancestor) => ancestor.getAnimations().filter(canMove))
}

/** Waits for short animations to end: dialogs and menus often ignore input until their entrance is over. */
export async function waitOut(
  { app, settings }: CommandContext,
  animations: Animation[],
  timeout: number,
): Promise<void> {
  const patience = Math.min(LONGEST_ENTRANCE, timeout)
  const short = animations.filter((animation) => timeLeft(animation) <= patience)
  if (short.length === 0) return
  if (settings.fastForward)
    return app.time.pass(patience, () => short.every(({ playState }) => playState !== 'running'))
  await app.time.rest(
    Promise.race([Promise.allSettled(short.map(({ finished }) => finished)), sleep(patience)]),
    'idle',
  )
}

/** Returns a function that tells how far the element has moved since. */
function watchPosition(element: Element): () => number {
  const start = element.getBoundingClientRect()
  return () => {
    const { x, y, width, height } = element.getBoundingClientRect()
    return Math.hypot(x - start.x + (width - start.width) / 2, y - start.y + (height - start.height) / 2)
  }
}

/** How far the element travels in the sample time. One that stands still for a frame isn't watched longer. */
export async function measureTravel(context: CommandContext, element: Element, mayBeMoving: boolean): Promise<number> {
  const sinceStart = watchPosition(element)
  await Promise.all([nextFrame(), mayBeMoving && context.pass(TIMER_STEP)])
  const early = sinceStart()
  if (early === 0 && animationsCarrying(element).length === 0) return 0
  const sinceFrame = watchPosition(element)
  await context.pass(SAMPLE_TIME)
  // One jump is how a grid answers being scrolled, and it would answer each new try alike.
  return sinceFrame() === 0 && !mayBeMoving ? 0 : Math.max(early, sinceStart())
}
