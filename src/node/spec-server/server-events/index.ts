import type { Settings } from '../../../shared/protocol/settings'
import { listenForEmitters } from './emitter-server'
import { connectToKuker } from './kuker-client'

/** Events from the app's Node processes. Those that come while no spec runs belong to no test, and are let go. */
export class ServerEvents {
  listener: ((message: unknown) => void) | undefined
  readonly #stops: (() => void)[] = []

  async start({
    observe,
    emitterPort,
    kukerServer,
  }: Pick<Settings, 'observe' | 'emitterPort' | 'kukerServer'>): Promise<void> {
    if (observe === false) return
    const forward = (message: unknown): void => this.listener?.(message)
    if (emitterPort) this.#stops.push(await listenForEmitters(emitterPort, forward))
    if (kukerServer) this.#stops.push(connectToKuker(kukerServer, forward))
  }

  stop(): void {
    for (const stop of this.#stops.splice(0)) stop()
  }
}
