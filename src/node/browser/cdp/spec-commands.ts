import type { Protocol } from 'devtools-protocol'
import type { Session } from './connection'

/** Commands of the protocol that act on the default browser context unless told another. */
const TAKES_CONTEXT = /^(Browser\.(grantPermissions|setPermission|resetPermissions|setDownloadBehavior))$/

/** Sends the protocol commands that a spec or a plugin gives through `Cypress.automation`. */
export class SpecCommands {
  /** The targets of the `Target.attachToTarget` calls that have no answer yet. */
  readonly #attaching = new Set<string>()

  constructor(
    private readonly page: Session,
    private readonly browserContextId: string,
  ) {}

  isAttachingTo(targetId: string): boolean {
    return this.#attaching.has(targetId)
  }

  send(method: string, params: object, sessionId?: string): Promise<unknown> {
    const { connection, id } = this.page
    if (sessionId && sessionId !== id) return connection.call(method, params, sessionId)
    if (method === 'Target.attachToTarget') return this.#attach(params as Protocol.Target.AttachToTargetRequest)
    if (TAKES_CONTEXT.test(method))
      return connection.call(method, { browserContextId: this.browserContextId, ...params })
    return connection.call(method, params, id)
  }

  async #attach(params: Protocol.Target.AttachToTargetRequest): Promise<unknown> {
    this.#attaching.add(params.targetId)
    try {
      return await this.page.send('Target.attachToTarget', params)
    } finally {
      this.#attaching.delete(params.targetId)
    }
  }
}
