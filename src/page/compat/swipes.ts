import type { Runtime } from '../app/runtime'

/** The room beside the command log in which `cypress run` shows the app. A larger viewport is shrunk to fit. */
const ROOM_FOR_APP = { width: 794, height: 624 }

interface Point {
  x: number
  y: number
}

interface TouchParams {
  type?: string
  touchPoints?: Point[]
}

/** Where the finger of each `realSwipe` command came down. */
const starts = new WeakMap<object, Point>()

/**
 * `realSwipe` of cypress-real-events measures its length on the screen, so under Cypress the app sees a longer swipe
 * than the spec names, and suites are tuned to that. Gives the protocol's parameters with the swipe made as long.
 */
export function stretchSwipe({ engine, app }: Runtime, method: string, params: TouchParams): TouchParams {
  const command = engine.queue?.current
  const point = params.touchPoints?.[0]
  if (method !== 'Input.dispatchTouchEvent' || command?.attributes.name !== 'realSwipe' || !point) return params
  if (params.type === 'touchStart') starts.set(command, point)
  const start = starts.get(command) ?? point
  const { width, height } = app.viewport
  const stretch = Math.max(1, width / ROOM_FOR_APP.width, height / ROOM_FOR_APP.height)
  const x = start.x + (point.x - start.x) * stretch
  const y = start.y + (point.y - start.y) * stretch
  return { ...params, touchPoints: [{ ...point, x, y }] }
}
