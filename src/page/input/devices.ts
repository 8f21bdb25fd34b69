import { perAttempt } from '../engine/attempt'
import type { HeldKeys } from './keyboard'
import { Mouse } from './mouse'

/** Each test starts with the mouse nowhere and no key down. */
export const devicesOf = perAttempt((): { mouse: Mouse; held: HeldKeys } => ({ mouse: new Mouse(), held: new Map() }))
