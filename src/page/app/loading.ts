import { CommandError } from '../engine/errors'
import { after, unlessAborted, withTimeout } from '../engine/timers'
import { isShown } from '../dom/nodes'
import { ignore } from '../engine/ignored'

const ABANDONED_POLL = 50

/** Whether the app's frame is between pages. Commands wait while it is. */
export class Loading {
  #pending: { promise: Promise<void>; resolve: () => void } | undefined
  /** The document that is about to be replaced. */
  #leaving: Document | undefined
  readonly #isFrameLoading: () => Promise<boolean>

  constructor(isFrameLoading: () => Promise<boolean>) {
    this.#isFrameLoading = isFrameLoading
  }

  get isLoading(): boolean {
    return this.#pending !== undefined
  }

  begin(): void {
    if (this.#pending) return
    let resolve = (): void => {}
    const promise = new Promise<void>((settle) => (resolve = settle))
    this.#pending = { promise, resolve }
  }

  /** A navigation has begun, and may yet come to nothing: a download, a 204 or a `mailto:` link leaves the page. */
  leave(document: Document): void {
    this.begin()
    if (this.#leaving === document) return
    this.#leaving = document
    const isStillThere = (): boolean => this.#leaving === document && isShown(document)
    const check = async (): Promise<void> => {
      if (!isStillThere()) return
      const isLoading = await this.#isFrameLoading()
      if (isLoading) checkLater()
      else if (isStillThere()) this.end()
    }
    const checkLater = (): unknown => after(ABANDONED_POLL, () => void check().catch(ignore('watching a navigation')))
    checkLater()
  }

  /** True for a `load` event of a page that is already on its way out. */
  get isLeaving(): boolean {
    return this.#leaving !== undefined && isShown(this.#leaving)
  }

  end(): void {
    this.#pending?.resolve()
    this.#pending = this.#leaving = undefined
  }

  async whenLoaded(timeout: number, signal: AbortSignal): Promise<void> {
    const explain = (): Error =>
      new CommandError(
        `Timed out after waiting \`${timeout}ms\` for your remote page to load.\n\n` +
          'The page did not fire its `load` event, which waits for every script, stylesheet and image. ' +
          'Find the one that hangs, or raise `pageLoadTimeout`.',
      )
    try {
      while (this.#pending) await unlessAborted(withTimeout(this.#pending.promise, timeout, explain), signal)
    } catch (error) {
      // Hooks that run after the failure must not wait for the same page again.
      if (!signal.aborted) this.end()
      throw error
    }
  }
}
