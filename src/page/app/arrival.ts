import { perAttempt } from '../engine/attempt'

/** Whether the attempt has started again at another origin, which a visit asked for. */
export const arrivalOf = perAttempt(() => ({ hasMoved: false }))
