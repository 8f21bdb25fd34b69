import type { Cookie } from '../../../shared/protocol/http'
import type { Directions, Luggage, News, Resumption } from '../../../shared/protocol/progress'
import type { HostApi } from '../../../shared/protocol/rpc'
import { Journal } from './journal'
import type { SpecProgress } from './spec-progress'

export type ProgressApi = Pick<HostApi, 'progress' | 'moveRunner' | 'beginBeforeHook' | 'endBeforeHook'>

export interface RunnerPages {
  /** The origin of the page that is loading or running. */
  origin(): string
  /** Replaces that page. `startsOver` says that tasks of `before` hooks are about to be called a second time. */
  open(origin: string, options: { startsOver: boolean }): void
  cookies(): Promise<Cookie[]>
  setCookies(cookies: Cookie[]): Promise<void>
}

/** Carries a spec's progress and its journal from one runner page to the next. */
export class Handover {
  readonly #journal = new Journal((reason) => this.#reopen(this.pages.origin(), reason))
  /** Present from a move until its attempt ends. */
  #moved: Omit<Resumption, 'failure'> | undefined

  constructor(
    private readonly progress: SpecProgress,
    private readonly pages: RunnerPages,
  ) {}

  readonly api: ProgressApi = {
    progress: async (news) => this.#hear(news),
    moveRunner: (origin, luggage, obstacle) => this.#move(origin, luggage, obstacle),
    beginBeforeHook: async ({ id, suiteId }) => this.#journal.beginHook(id, suiteId),
    endBeforeHook: async (end) => {
      const cookies = await this.#journal.endHook(end, this.pages.cookies)
      // Isolation has cleared what the hook set, such as a login's cookie. Without isolation, that is still there.
      if (cookies && end.isIsolated) await this.pages.setCookies(cookies)
    },
  }

  /** Passes each of the commands' calls through the journal. */
  journaled<Api extends Partial<HostApi>>(api: Api): Api {
    const entries = Object.entries(api) as [keyof HostApi, (...args: unknown[]) => Promise<unknown>][]
    const wrapped = entries.map(([name, method]) => [
      name,
      (...args: unknown[]) => this.#journal.call(name, args, () => method(...args)),
    ])
    return Object.fromEntries(wrapped) as Api
  }

  #hear(news: News): Directions {
    const directions = this.progress.hear(news)
    if (news.type === 'attempt:start') this.#journal.beginAttempt(this.progress.suiteIds)
    if (news.type === 'attempt:end') this.#moved = undefined
    if (news.type !== 'declared' || !this.#moved || !directions.next) return directions
    const resumption = { ...this.#moved, failure: this.progress.failure }
    return { ...directions, next: { ...directions.next, resumption } }
  }

  #move(origin: string, { settings, screenshots }: Luggage, obstacle: string | undefined): void {
    this.progress.keepScreenshots(screenshots)
    const origins = this.#moved?.origins ?? [this.pages.origin()]
    this.#moved = { settings, origins: [...origins, origin] }
    this.#reopen(origin, obstacle)
  }

  #reopen(origin: string, obstacle: string | undefined): void {
    const { hasHeardTasks } = this.#journal
    const whyNoReplay = this.#journal.prepareReplay(obstacle)
    this.#moved!.whyNoReplay = whyNoReplay
    this.pages.open(origin, { startsOver: hasHeardTasks && whyNoReplay !== undefined })
  }
}
