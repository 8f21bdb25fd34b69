import { subjectOf, typeOf } from './exactly'

interface User {
  name: string
  pets?: string[]
  load(): Promise<number>
}
declare const user: User
declare const untyped: any

// @ts-expect-error the check itself tells types apart
subjectOf(cy.wrap(untyped)).is<string>()

subjectOf(cy.get('input')).is<JQuery<HTMLInputElement>>()
subjectOf(cy.get('.row')).is<JQuery>()
subjectOf(cy.get<HTMLSelectElement>('.size')).is<JQuery<HTMLSelectElement>>()
subjectOf(cy.get<User>('@user')).is<User>()
subjectOf(cy.get('.row').find('a').first().click().should('be.visible')).is<JQuery<HTMLAnchorElement>>()
subjectOf(cy.get('.row').parents('form')).is<JQuery<HTMLFormElement>>()
subjectOf(cy.contains('Save')).is<JQuery>()
subjectOf(cy.contains('button', /save/i, { matchCase: false })).is<JQuery<HTMLButtonElement>>()
subjectOf(cy.getByRole('button', { name: (name) => name.startsWith('Pay'), native: false })).is<JQuery>()

subjectOf(cy.wrap(user)).is<User>()
subjectOf(cy.wrap(untyped)).is<any>()
subjectOf(cy.wrap(user.load())).is<number>()
subjectOf(cy.wrap(document.body)).is<JQuery>()

subjectOf(cy.wrap(user).then(({ name }) => name)).is<string>()
subjectOf(cy.wrap(user).then(() => {})).is<User>()
subjectOf(cy.wrap(user).then(() => null)).is<User>()
subjectOf(cy.wrap(user).then(() => untyped)).is<any>()
subjectOf(cy.wrap(user).then(() => cy.title())).is<string>()
subjectOf(cy.wrap(user).then({ timeout: 100 }, () => user.load())).is<number>()
subjectOf(cy.wrap(user).then(({ pets }) => pets)).is<User | string[]>()
subjectOf(cy.get('a').then(($links) => $links.get(0))).is<JQuery<HTMLAnchorElement>>()
subjectOf(cy.get('a').then(($links) => $links.toArray())).is<JQuery<HTMLAnchorElement>>()

subjectOf(cy.wrap(user).its('pets')).is<string[]>()
subjectOf(cy.wrap(user).its('pets.0')).is<any>()
subjectOf(cy.wrap(user).invoke('load')).is<number>()
subjectOf(cy.get('a').invoke('text')).is<string>()
subjectOf(cy.get('a').should('have.attr', 'href')).is<any>()

subjectOf(cy.location('pathname')).is<string>()
subjectOf(cy.getCookie('id')).is<Cypress.Cookie | null>()
subjectOf(cy.task<User>('user')).is<User>()
subjectOf(cy.env<{ token: string }>(['token']).its('token')).is<string>()
subjectOf(cy.exec('true').then(({ code, exitCode }) => code + exitCode)).is<number>()
subjectOf(cy.get('a').end()).is<null>()

cy.get('a').each(($link, index) => {
  typeOf($link).is<JQuery<HTMLAnchorElement>>()
  typeOf(index).is<number>()
})
cy.wrap([user]).each((item) => typeOf(item).is<User>())
cy.get('@users').each((item: User) => item.name)
cy.get('form').within(($form) => typeOf($form).is<JQuery<HTMLFormElement>>())
cy.origin('example.test', { args: { user } }, (args) => typeOf(args.user).is<User>())

// Return types that page objects state.
export const anyElement = (): Cypress.Chainable<JQuery> => cy.get('input')
export const anyChain = (): Cypress.Chainable => cy.url()
export const label = (): Cypress.Chainable<undefined> => cy.contains('Save')
export const value = (): Cypress.Chainable<string> => cy.get('input').invoke('val')
export const same = <Value>(input: Value): Cypress.Chainable<Value> => cy.wrap(input).then((subject) => subject)
// @ts-expect-error a URL is not a number
export const wrong = (): Cypress.Chainable<number> => cy.url()
