declare namespace Cypress {
  interface Chainable<Subject = any> {
    /** Asserts on the subject, repeating the queries before it until the assertion passes or time runs out. */
    should: Chainer<Subject>
    /** The same as `should`. */
    and: Chainer<Subject>
  }

  /** Merge call signatures into it to describe your own assertions. */
  interface Chainer<Subject> {
    /** Yields the named value in place of the subject. */
    (chainer: 'have.attr' | 'have.css' | 'have.prop' | 'have.data', name: string): Chainable<any>
    /** Yields the property in place of the subject. */
    (chainer: Leyland.PropertyChainer, name: PropertyKey, value?: unknown): Chainable<any>
    /** The callback runs again until it stops throwing, so it must not hold commands. */
    (fn: Leyland.Step<Subject, unknown>): Chainable<Subject>
    (
      chainer: Leyland.Suggested<Leyland.CommonChainer | `not.${Leyland.CommonChainer}`>,
      ...args: any[]
    ): Chainable<Subject>
  }
}

declare namespace Leyland {
  type PropertyChainer = `have.${'' | 'deep.' | 'nested.' | 'own.'}property`

  type CommonChainer =
    | 'exist'
    | 'equal'
    | 'eq'
    | 'deep.equal'
    | 'eql'
    | 'match'
    | 'satisfy'
    | 'throw'
    | 'respondTo'
    | `${'contain' | 'include'}${'' | '.text' | '.html' | '.value' | '.members' | '.keys'}`
    | 'deep.include'
    | `be.${ValueChainer | ElementStateChainer | CallChainer}`
    | `have.${ElementContentChainer | 'keys' | 'members' | 'property' | 'string' | 'callCount' | 'returned' | 'thrown'}`
    | `have.length${'' | '.above' | '.below' | '.at.least' | '.at.most' | '.greaterThan' | '.lessThan' | '.within'}`
    | `have.been.${CallChainer}`

  type ValueChainer =
    | 'a'
    | 'an'
    | 'ok'
    | 'true'
    | 'false'
    | 'null'
    | 'undefined'
    | 'empty'
    | 'instanceOf'
    | 'oneOf'
    | 'above'
    | 'below'
    | 'gt'
    | 'gte'
    | 'lt'
    | 'lte'
    | 'greaterThan'
    | 'lessThan'
    | 'at.least'
    | 'at.most'
    | 'within'
    | 'closeTo'

  type ElementStateChainer = 'visible' | 'hidden' | 'selected' | 'checked' | 'focused' | 'enabled' | 'disabled'

  type ElementContentChainer =
    'attr' | 'prop' | 'css' | 'data' | 'class' | 'id' | 'html' | 'text' | 'value' | 'focus' | 'descendants'

  type CallChainer =
    | `called${'' | 'Once' | 'Twice' | 'Thrice' | 'Before' | 'After' | 'On'}`
    | `called${'With' | 'WithNew' | 'WithExactly' | 'WithMatch' | 'OnceWith' | 'OnceWithExactly'}`
}
