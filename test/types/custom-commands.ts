import { subjectOf, typeOf } from './exactly'

// Named like one of the supporting types, which must not hide it inside the namespace.
interface Step {
  title: string
}

declare global {
  namespace Cypress {
    interface Chainable {
      login(user: string, remember?: boolean): Chainable<void>
      step(step: Step): Chainable<null>
      byTestId(id: string): Chainable<JQuery>
      click(options: { quietly: true }): Chainable<JQuery>
    }
    interface Chainable<Subject> {
      highlight(colour: string): Chainable<Subject>
    }
    interface Chainer<Subject> {
      (chainer: 'have.total', total: number): Chainable<Subject>
    }
    interface Cypress {
      env(key: 'PORT'): number
    }
    interface ApplicationWindow {
      version: number
    }
    interface TestConfigOverrides {
      tags?: string[]
    }
  }
}

Cypress.Commands.add('login', function (user, remember) {
  typeOf(user).is<string>()
  typeOf(remember).is<boolean | undefined>()
  typeOf(this).is<Mocha.Context>()
})
Cypress.Commands.add('highlight', { prevSubject: 'element' }, ($element, colour) => $element.css('color', colour))
Cypress.Commands.add('highlight', { prevSubject: ['window', 'document'] }, (subject) => {
  typeOf(subject).is<Window | Document>()
})
Cypress.Commands.addAll({ login: (user) => typeOf(user).is<string>() })
Cypress.Commands.addAll({ prevSubject: 'element' }, { highlight: ($element, colour) => $element.css('color', colour) })
Cypress.Commands.addQuery('byTestId', function (id) {
  typeOf(id).is<string>()
  this.set('timeout', 100)
  return () => cy.$$(`[data-test=${id}]`)
})
Cypress.Commands.add('undeclared' as any, (first: string, second) => first + second)

Cypress.Commands.overwrite('login', (original, user) => original(user.trim()))
Cypress.Commands.overwrite('visit', (original, url, options) => original(url, options))
Cypress.Commands.overwrite<'type', 'element'>('type', (original, $field, text, options) => {
  typeOf(options).is<Partial<Cypress.TypeOptions> | undefined>()
  return original($field, text, options)
})
Cypress.Commands.overwriteQuery('get', function (original, ...args) {
  return original.apply(this, args)
})

subjectOf(cy.get('a').highlight('red')).is<JQuery<HTMLAnchorElement>>()
subjectOf(cy.window().its('version')).is<number>()
typeOf(Cypress.env('PORT')).is<number>()
cy.step({ title: 'Pay' }).byTestId('pay').click({ quietly: true }).should('have.total', 3)
it('is tagged', { tags: ['smoke'] }, () => {})

// @ts-expect-error the command is not declared
Cypress.Commands.add('logout', () => {})
// @ts-expect-error the argument is declared as a string
Cypress.Commands.add('login', (user: number) => user)
// @ts-expect-error a query returns a function
Cypress.Commands.addQuery('byTestId', () => 1)
// @ts-expect-error only commands are keys of a chain
export const notACommand: keyof Cypress.Chainable = 'state'
