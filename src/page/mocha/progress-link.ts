import type { Directions, News } from '../../shared/protocol/progress'

/** Tells Node what happens, and keeps its latest directions. Nothing waits for an answer until it is needed. */
export class ProgressLink {
  #latest: Promise<Directions> = Promise.resolve({ pendingIds: [] })

  constructor(private readonly send: (news: News) => Promise<Directions>) {}

  tell(news: News): void {
    // Node answers in order. Waiting for both keeps the error of an earlier answer from being lost.
    this.#latest = Promise.all([this.#latest, this.send(news)]).then(([, directions]) => directions)
  }

  /** Node's answer to all that it has been told. */
  async directions(): Promise<Directions> {
    for (;;) {
      const asked = this.#latest
      const directions = await asked
      if (asked === this.#latest) return directions
    }
  }
}
