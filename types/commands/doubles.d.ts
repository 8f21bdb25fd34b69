declare namespace Cypress {
  interface Chainable {
    /** Records the calls of a method. Returns the spy at once; it is not queued. */
    spy(fn?: (...args: any[]) => unknown): Agent<sinon.SinonSpy>
    spy<Owner>(owner: Owner, method: keyof Owner): Agent<sinon.SinonSpy>
    spy(owner: any, method: string): Agent<sinon.SinonSpy>

    /** Replaces a method and records its calls. Returns the stub at once; it is not queued. */
    stub(owner?: any): Agent<sinon.SinonStub>
    stub<Owner>(owner: Owner, method: keyof Owner, fake?: (...args: any[]) => unknown): Agent<sinon.SinonStub>

    /** Takes over the app's timers and dates: all of them, or the named ones. */
    clock(options?: Partial<Loggable>): Chainable<Clock>
    clock(now: number | Date | null | undefined, options?: Partial<Loggable>): Chainable<Clock>
    clock(
      now: number | Date | null | undefined,
      functions?: readonly Leyland.Suggested<Leyland.ClockFunction>[] | null,
      options?: Partial<Loggable>,
    ): Chainable<Clock>

    /** Moves the clock forward and runs the timers that come due. */
    tick(milliseconds: number, options?: Partial<Loggable>): Chainable<Clock>
  }

  interface Clock {
    /** Moves forward and runs the timers that come due. */
    tick(milliseconds: number): void
    /** Changes the date without running or moving any timer. */
    setSystemTime(now?: number | Date): void
    /** Gives the app its real timers back. */
    restore(): void
  }

  /** A Sinon spy or stub that can be aliased. */
  type Agent<Double extends sinon.SinonSpy> = SinonSpyAgent<Double> & Double

  interface SinonSpyAgent<Double extends sinon.SinonSpy> {
    /** Names it, for `cy.get('@name')`. */
    as(alias: string): Agent<Double>
    /** Whether its calls appear on the timeline. */
    log(shown?: boolean): Agent<Double>
    withArgs(...args: any[]): Agent<Double>
  }
}

declare namespace Leyland {
  type ClockFunction =
    'Date' | 'performance' | `${'set' | 'clear'}${'Timeout' | 'Interval'}` | `${'request' | 'cancel'}AnimationFrame`
}
