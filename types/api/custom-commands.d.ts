declare namespace Cypress {
  interface Commands {
    /** Adds a command. Declare it on `Cypress.Chainable` first; its arguments are inferred from there. */
    add<Name extends Leyland.CommandName>(name: Name, fn: CommandFn<Name>): void
    add<Name extends Leyland.CommandName>(name: Name, options: { prevSubject: false }, fn: CommandFn<Name>): void
    add<Name extends Leyland.CommandName, Subject = any>(
      name: Name,
      options: { prevSubject: true },
      fn: CommandFnWithSubject<Name, Subject>,
    ): void
    add<Name extends Leyland.CommandName, Kind extends PrevSubject>(
      name: Name,
      options: { prevSubject: Kind | readonly Kind[] },
      fn: CommandFnWithSubject<Name, PrevSubjectMap[Kind]>,
    ): void
    add<Name extends Leyland.CommandName>(
      name: Name,
      options: CommandOptions,
      fn: CommandFnWithSubject<Name, any>,
    ): void

    /** Adds several commands. */
    addAll(fns: CommandFns): void
    addAll(options: { prevSubject: false }, fns: CommandFns): void
    addAll<Kind extends PrevSubject>(
      options: { prevSubject: Kind | readonly Kind[] },
      fns: CommandFnsWithSubject<PrevSubjectMap[Kind]>,
    ): void
    addAll(options: CommandOptions, fns: CommandFnsWithSubject<any>): void

    /** Wraps a command. To type the subject of a child command, write `overwrite<'type', 'element'>(…)`. */
    overwrite<Name extends Leyland.CommandName>(name: Name, fn: CommandFnWithOriginalFn<Name>): void
    overwrite<Name extends Leyland.CommandName, Kind extends PrevSubject>(
      name: Name,
      fn: CommandFnWithOriginalFnAndSubject<Name, PrevSubjectMap[Kind]>,
    ): void

    /** Adds a query. `fn` runs once, and the function that it returns runs at each retry. */
    addQuery<Name extends Leyland.CommandName>(name: Name, fn: QueryFn<Name>): void
    /** Wraps a query. */
    overwriteQuery<Name extends Leyland.CommandName>(name: Name, fn: QueryFnWithOriginalFn<Name>): void
  }

  interface CommandOptions {
    /** Whether the command takes the previous subject, and which kinds it accepts. */
    prevSubject: boolean | PrevSubject | readonly PrevSubject[]
  }

  type PrevSubject = keyof PrevSubjectMap

  interface PrevSubjectMap<Optional = any> {
    optional: Optional
    element: JQueryWithSelector
    document: Document
    window: Window
  }

  type CommandFn<Name extends Leyland.CommandName> = (
    this: Mocha.Context,
    ...args: Leyland.ArgumentsOf<Name>
  ) => unknown

  type CommandFnWithSubject<Name extends Leyland.CommandName, Subject> = (
    this: Mocha.Context,
    subject: Subject,
    ...args: Leyland.ArgumentsOf<Name>
  ) => unknown

  type CommandFns = { [Name in Leyland.CommandName]?: CommandFn<Name> } & Leyland.UndeclaredCommandFns<[]>

  type CommandFnsWithSubject<Subject> = {
    [Name in Leyland.CommandName]?: CommandFnWithSubject<Name, Subject>
  } & Leyland.UndeclaredCommandFns<[Subject]>

  type CommandOriginalFn<Name extends Leyland.CommandName> = (
    ...args: Leyland.OverwrittenArguments<Name>
  ) => Leyland.ChainOf<Name>

  type CommandOriginalFnWithSubject<Name extends Leyland.CommandName, Subject> = (
    subject: Subject,
    ...args: Leyland.ArgumentsOf<Name>
  ) => Leyland.ChainOf<Name>

  type CommandFnWithOriginalFn<Name extends Leyland.CommandName> = (
    this: Mocha.Context,
    original: CommandOriginalFn<Name>,
    ...args: Leyland.OverwrittenArguments<Name>
  ) => unknown

  type CommandFnWithOriginalFnAndSubject<Name extends Leyland.CommandName, Subject> = (
    this: Mocha.Context,
    original: CommandOriginalFnWithSubject<Name, Subject>,
    subject: Subject,
    ...args: Leyland.ArgumentsOf<Name>
  ) => unknown

  /** The running query, as `this` in its definition. */
  interface Command {
    get(attribute?: string): any
    /** `this.set('timeout', 10_000)` gives the query its own time limit. */
    set(attribute: string | ObjectLike, value?: unknown): any
  }

  type QueryFn<Name extends Leyland.CommandName> = (
    this: Command,
    ...args: Leyland.ArgumentsOf<Name>
  ) => (subject: any) => any

  type QueryFnWithOriginalFn<Name extends Leyland.CommandName> = (
    this: Command,
    original: QueryFn<Name>,
    ...args: Leyland.ArgumentsOf<Name>
  ) => (subject: any) => any
}

declare namespace Leyland {
  type CommandName = keyof Cypress.Chainable

  /** Built-in commands whose arguments change place from one form to another, so that no one list describes them. */
  type CommandWithSeveralForms =
    | 'and'
    | 'check'
    | 'children'
    | 'clearLocalStorage'
    | 'click'
    | 'clock'
    | 'contains'
    | 'dblclick'
    | 'fixture'
    | 'intercept'
    | 'invoke'
    | 'location'
    | 'next'
    | 'nextAll'
    | 'nextUntil'
    | 'origin'
    | 'parent'
    | 'parents'
    | 'parentsUntil'
    | 'prev'
    | 'prevAll'
    | 'prevUntil'
    | 'readFile'
    | 'reload'
    | 'request'
    | 'rightclick'
    | 'screenshot'
    | 'scrollTo'
    | 'should'
    | 'siblings'
    | 'spread'
    | 'spy'
    | 'stub'
    | 'then'
    | 'trigger'
    | 'uncheck'
    | 'viewport'
    | 'visit'
    | 'wait'
    | 'within'
    | 'wrap'
    | 'writeFile'

  /** The other built-in commands that get the subject before their arguments. */
  type CommandWithSubject =
    | 'as'
    | 'blur'
    | 'clear'
    | 'each'
    | 'focus'
    | 'pause'
    | 'scrollIntoView'
    | 'select'
    | 'selectFile'
    | 'submit'
    | 'tick'
    | 'type'

  /** Includes `true` for a name cast to `any`, too, which then takes any arguments. */
  type IsAmong<Name, Names> = Name extends Names ? true : false

  type ArgumentsOf<Name extends CommandName> =
    true extends IsAmong<Name, CommandWithSeveralForms>
      ? any[]
      : Cypress.Chainable[Name] extends (...args: infer Args) => unknown
        ? Args
        : any[]

  type OverwrittenArguments<Name extends CommandName> =
    true extends IsAmong<Name, CommandWithSubject> ? any[] : ArgumentsOf<Name>

  type ChainOf<Name extends CommandName> = Cypress.Chainable[Name] extends (...args: any[]) => infer Chain ? Chain : any

  type UndeclaredCommandFns<First extends unknown[]> = Record<
    string,
    (this: Mocha.Context, ...args: [...First, ...any[]]) => unknown
  >
}
