declare namespace Leyland {
  type PointerOptions = Partial<Cypress.Loggable & Cypress.Timeoutable & Omit<Cypress.ActionableOptions, 'force'>>
  type SocketData = string | Uint8Array

  interface SocketFrame {
    /** As the app sees it. */
    direction: 'sent' | 'received'
    data: SocketData
    dropped: boolean
  }

  /** Assign to `data` to change the frame. Later frames wait for a promise. */
  type FrameListener = (frame: SocketFrame & { drop(): void }) => unknown

  interface Socket {
    readonly url: string
    readonly protocols: string[]
    readonly frames: SocketFrame[]
    /** The data of the frames that were passed on. */
    readonly sent: SocketData[]
    readonly received: SocketData[]
    readonly closed: { code: number; reason: string; wasClean: boolean } | null
    /** Takes the server's place: no connection is made. */
    stub(): this
    onSent(listener: FrameListener): this
    onReceived(listener: FrameListener): this
    /** Sends text or bytes as they are, and anything else as JSON. */
    toApp(data: unknown): void
    toServer(data: unknown): void
    close(code?: number, reason?: string): void
  }

  /** More commands that Cypress doesn't have. */
  interface BeyondCommands<Subject> {
    /** Yields the body of a same-origin frame, once it has loaded. */
    frame(options?: BasicOptions): Cypress.Chainable<JQuery<HTMLBodyElement>>
    /** Runs the commands in `fn` inside a frame of any origin. It sees no outer variables, only `args`. */
    frame<Args = undefined>(fn: (args: Args) => unknown, options?: BasicOptions & { args?: Args }): Cypress.Chainable

    /** Yields the body of the newest same-origin tab or popup that the app has opened at a matching URL. */
    tab(url?: string | RegExp, options?: BasicOptions): Cypress.Chainable<JQuery<HTMLBodyElement>>
    /** Runs the commands in `fn` inside a tab of any origin. It sees no outer variables, only `args`. */
    tab<Args = undefined>(
      url: string | RegExp,
      fn: (args: Args) => unknown,
      options?: BasicOptions & { args?: Args },
    ): Cypress.Chainable

    /** Moves the real mouse onto the element, so that CSS `:hover` applies. */
    hover(options?: PointerOptions): Cypress.Chainable<Subject>
    hover(position: Cypress.PositionType, options?: PointerOptions): Cypress.Chainable<Subject>
    hover(x: number, y: number, options?: PointerOptions): Cypress.Chainable<Subject>

    /** Drags the element with the real mouse, onto a selector, an alias or an element. */
    dragTo(
      target: string | Element | JQuery<Element>,
      options?: PointerOptions & { position?: Cypress.PositionType; targetPosition?: Cypress.PositionType },
    ): Cypress.Chainable<Subject>

    /** Records the frames of the WebSockets that the app opens at a matching URL. `cy.wait` yields a `Socket`. */
    interceptSocket(url: string | RegExp, handler?: (socket: Socket) => unknown): Cypress.Chainable<null>
  }
}
