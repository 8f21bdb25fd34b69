type Same<Left, Right> = (<T>() => T extends Left ? 1 : 2) extends <T>() => T extends Right ? 1 : 2 ? true : false

/** `typeOf(value).is<string>()` compiles only when the type is exactly that; `any` doesn't pass for another type. */
export declare function typeOf<Actual>(value: Actual): Check<Actual>

/** The same for the subject of a chain. */
export declare function subjectOf<Actual>(chain: Cypress.Chainable<Actual>): Check<Actual>

interface Check<Actual> {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual, expected: Expected]): void
}
