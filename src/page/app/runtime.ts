import type { Remote } from '../../shared/protocol/link'
import type { Boot, HostApi } from '../../shared/protocol/rpc'
import type { Engine } from '../engine/engine'
import type { App } from './app'

/** What commands and features are built on. Code that needs only one of these takes only that one. */
export interface Runtime {
  readonly engine: Engine
  readonly app: App
  /** Node's half of the commands. */
  readonly host: Remote<HostApi>
  readonly boot: Boot
}
