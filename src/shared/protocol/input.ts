export interface NativeKey {
  key: string
  code: string
  keyCode: number
  /** What the key types, if anything. */
  text?: string
}

/** One step of trusted input. Points are in the tab's viewport. */
export type DeviceStep =
  | { type: 'move'; x: number; y: number }
  | { type: 'down' | 'up'; button: 'left' | 'right'; clickCount: number }
  | { type: 'keyDown' | 'keyUp'; key: NativeKey }

/** `activate` gives the top page user activation, without an event. */
export type InputStep = DeviceStep | { type: 'activate' }

/** Outside the page, where it hovers over nothing. */
export const PARK_MOUSE = { type: 'move', x: -1, y: -1 } satisfies InputStep

export const pressOf = (key: NativeKey): DeviceStep[] => [
  { type: 'keyDown', key },
  { type: 'keyUp', key },
]
