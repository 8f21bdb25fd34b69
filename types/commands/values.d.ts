declare namespace Cypress {
  interface Chainable<Subject = any> {
    /** Yields the value. A promise is awaited, and an element becomes a jQuery object. */
    wrap<Value>(value: Leyland.OnlyAny<Value>, options?: Leyland.BasicOptions): Chainable<Value>
    wrap<El extends Node = HTMLElement>(element: El | JQuery<El>, options?: Leyland.BasicOptions): Chainable<JQuery<El>>
    wrap<Value>(promise: Leyland.Settling<Value>, options?: Leyland.BasicOptions): Chainable<Value>
    wrap<Value>(value: Value, options?: Leyland.BasicOptions): Chainable<Value>
    wrap<Pending extends PromiseLike<Value>, Value>(promise: Pending, options?: Leyland.BasicOptions): Chainable<Value>
    wrap(value?: undefined, options?: Leyland.BasicOptions): Chainable<undefined>

    /**
     * Calls the function once with the subject. Yields what it returns, after waiting for a promise or a chain.
     * When it returns nothing, yields the result of its last command, or else the same subject.
     */
    then<Next>(fn: Leyland.Step<Subject, Leyland.OnlyAny<Next>>): Chainable<Next>
    then<Next>(fn: Leyland.Step<Subject, Chainable<Next>>): Chainable<Next>
    then<Next>(fn: Leyland.Step<Subject, PromiseLike<Next>>): Chainable<Next>
    then<El extends HTMLElement>(fn: Leyland.Step<Subject, El>): Chainable<JQuery<El>>
    then<Item>(fn: Leyland.Step<Subject, Leyland.OnlyAny<Item>[]>): Chainable<Item[]>
    then<El extends HTMLElement>(fn: Leyland.Step<Subject, El[]>): Chainable<JQuery<El>>
    then<Next extends {}>(fn: Leyland.Step<Subject, Next>): Chainable<Next>
    then(fn: Leyland.Step<Subject, Subject | undefined | null>): Chainable<Subject>
    then<Next>(fn: Leyland.Step<Subject, Next>): Chainable<ThenReturn<Subject, Next>>
    then<Next>(
      this: Leyland.NotAwaited,
      options: Partial<Timeoutable>,
      fn: Leyland.Step<Subject, Leyland.OnlyAny<Next>>,
    ): Chainable<Next>
    then<Next>(
      this: Leyland.NotAwaited,
      options: Partial<Timeoutable>,
      fn: Leyland.Step<Subject, Chainable<Next>>,
    ): Chainable<Next>
    then<Next>(
      this: Leyland.NotAwaited,
      options: Partial<Timeoutable>,
      fn: Leyland.Step<Subject, PromiseLike<Next>>,
    ): Chainable<Next>
    then<El extends HTMLElement>(
      this: Leyland.NotAwaited,
      options: Partial<Timeoutable>,
      fn: Leyland.Step<Subject, El>,
    ): Chainable<JQuery<El>>
    then<Next extends {}>(
      this: Leyland.NotAwaited,
      options: Partial<Timeoutable>,
      fn: Leyland.Step<Subject, Next>,
    ): Chainable<Next>
    then<Next>(
      this: Leyland.NotAwaited,
      options: Partial<Timeoutable>,
      fn: Leyland.Step<Subject, Next>,
    ): Chainable<ThenReturn<Subject, Next>>

    /** Like `then`, with the items of the subject as separate arguments. */
    spread<Next>(fn: (this: ObjectLike, ...items: any[]) => Next): Chainable<ThenReturn<Subject, Next>>
    spread<Next>(
      options: Partial<Timeoutable>,
      fn: (this: ObjectLike, ...items: any[]) => Next,
    ): Chainable<ThenReturn<Subject, Next>>

    /** Calls the function for each item of the subject, until it returns `false`. */
    each(fn: Leyland.Visitor<Leyland.ItemOf<Subject>, Subject>): Chainable<Subject>
    each<El extends Node = HTMLElement>(fn: Leyland.Visitor<JQuery<El>, any>): Chainable<JQuery<El>>
    each(fn: Leyland.Visitor<any, any>): Chainable<Subject>

    /** Yields a property of the subject. The path may be nested, as in `'body.items.0'`. */
    its<Key extends keyof Subject>(property: Key, options?: Leyland.BasicOptions): Chainable<NonNullable<Subject[Key]>>
    its<Value = any>(path: string | number, options?: Leyland.BasicOptions): Chainable<Value>

    /** Calls a method of the subject and yields the result. The path may be nested. */
    invoke<Key extends keyof Subject, Yield = Leyland.ResultOf<Subject, Key>>(
      method: Key,
      ...args: any[]
    ): Chainable<Yield>
    invoke<Value = any>(path: string | number, ...args: any[]): Chainable<Value>
    invoke<Key extends keyof Subject, Yield = Leyland.ResultOf<Subject, Key>>(
      options: Leyland.BasicOptions,
      method: Key,
      ...args: any[]
    ): Chainable<Yield>
    invoke<Value = any>(options: Leyland.BasicOptions, path: string | number, ...args: any[]): Chainable<Value>
  }

  /** What follows a callback that was given `Subject` and returned `Result`. */
  type ThenReturn<Subject, Result> = Result extends void | null
    ? Subject
    : Result extends Chainable<infer Next>
      ? Next
      : Result extends PromiseLike<infer Next>
        ? Next
        : Result extends HTMLElement
          ? JQuery<Result>
          : Result
}

declare namespace Leyland {
  /** For a first overload that keeps `any` as it is, since it would also pass for an element. */
  type OnlyAny<Value> = 0 extends 1 & Value ? Value : never

  /**
   * Every chain can be assigned to this, but none is its subtype. So `await` passes over the overloads of `then` that
   * have it as `this`, and whose first argument is no callback.
   */
  type NotAwaited = { then: unknown; notAwaited?: never }

  /** A promise, but not a chain, which has a `then` too. */
  type Settling<Value> = PromiseLike<Value> & { catch: unknown }

  /** A callback that gets the subject, with the aliases on `this`. */
  type Step<Subject, Result> = (this: Cypress.ObjectLike, subject: Subject) => Result

  type Visitor<Item, List> = (this: Cypress.ObjectLike, item: Item, index: number, list: List) => unknown

  type ItemOf<List> = 0 extends 1 & List
    ? any
    : List extends { jquery: string; [index: number]: infer El }
      ? JQuery<El>
      : List extends ArrayLike<infer Item>
        ? 0 extends 1 & Item
          ? any
          : Item extends Element
            ? JQuery<Item>
            : Item
        : any

  // Only a method's last overload can be inferred, and for jQuery's `css` and `data` that is the rare form.
  type ResultOf<Owner, Key extends keyof Owner> = Key extends 'css' | 'data'
    ? any
    : Owner[Key] extends (...args: any[]) => infer Result
      ? Result extends Promise<infer Value>
        ? Value
        : Result
      : any
}
