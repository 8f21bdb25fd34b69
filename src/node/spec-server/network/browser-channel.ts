import type { PausedRequest } from '../../browser'
import type { HttpRequest } from '../../../shared/protocol/http'
import type { FrameFitter } from './delivery'
import { readWhole } from './inflow'
import type { OpenResponse } from './inflow'
import { isEventStream, LONGEST_PIPED, needsOwnOrigin, SHORT_BODY } from './reply'
import type { Reply } from './reply'
import type { Channel, ForwardOptions } from './router'

/** A body that takes longer than this after its headers is still flowing, and the page gets what has come. */
const QUICK_BODY = 30

/** A request that the browser has paused, and that Node answers. */
export class BrowserChannel implements Channel {
  /** Hears of the response before the browser does. */
  onResponse: ((response: OpenResponse) => Promise<void>) | undefined

  constructor(
    private readonly paused: PausedRequest,
    private readonly reply: Reply,
    private readonly fitter: FrameFitter,
    readonly forward: (request: HttpRequest, options: ForwardOptions) => Promise<OpenResponse>,
  ) {}

  async #goesWhole(response: OpenResponse): Promise<boolean> {
    const { paused, reply, fitter } = this
    if (!reply.canStream(response)) return true
    if (response.body.isComplete && response.body.size <= SHORT_BODY) return true
    if (isEventStream(response)) return false
    const mustBeWhole =
      fitter.rewrittenAs(response, paused.request.url, paused) ||
      needsOwnOrigin(fitter.fitHeaders(response, paused), paused)
    if (mustBeWhole) return response.body.endsWithin(LONGEST_PIPED)
    return (await response.body.endsSoon(SHORT_BODY, QUICK_BODY)) && response.body.size <= SHORT_BODY
  }

  async passOn(response: OpenResponse, beforeEnd?: () => Promise<unknown>): Promise<void> {
    await this.onResponse?.(response)
    if (await this.#goesWhole(response)) {
      const whole = await readWhole(response)
      await beforeEnd?.()
      return this.reply.send(this.fitter.fit(whole, this.paused.request.url, this.paused))
    }
    if (!beforeEnd) response.body.keepNothing()
    return this.reply.stream({ ...response, headers: this.fitter.fitHeaders(response, this.paused) }, beforeEnd)
  }

  fail(): Promise<void> {
    return this.reply.fail()
  }
}
