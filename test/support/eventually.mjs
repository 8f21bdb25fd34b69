import { setTimeout as delay } from 'node:timers/promises'

const PATIENCE = 40_000

/** Calls `check` until it stops throwing. */
export async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE; ; await delay(25)) {
    try {
      return await check()
    } catch (error) {
      if (Date.now() > deadline) throw error
    }
  }
}
