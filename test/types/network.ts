import type { CyHttpMessages, Interception, Method, RouteMatcher, StaticResponse } from 'cypress/types/net-stubbing'
import { subjectOf, typeOf } from './exactly'

type Sent = { name: string }
type Received = { id: number }

export const stubRoute = (method: Method, matcher: RouteMatcher, response: StaticResponse) =>
  cy.intercept(method, matcher, response)

cy.intercept({ url: /users/, times: 1 }, { fixture: 'users.json', log: false })
cy.intercept('/users', { middleware: true }, (request) => typeOf(request.url).is<string>())
cy.intercept('GET', '/users', (request: CyHttpMessages.IncomingHttpRequest) => request.reply(200, []))
cy.intercept<Sent, Received>('POST', '/users', (request) => {
  typeOf(request.body).is<Sent>()
  request.reply((response) => typeOf(response.setDelay(10).body).is<Received>())
  // @ts-expect-error the response has gone by then
  request.on('after:response', (response) => response.send())
})

subjectOf(cy.wait<Sent, Received>('@save')).is<Interception<Sent, Received>>()
subjectOf(cy.wait(['@save', '@list'])).is<Interception[]>()
subjectOf(cy.url().wait(10)).is<string>()
subjectOf(cy.request<Received>('POST', '/users', { name: 'Ada' }).its('body')).is<Received>()

// @ts-expect-error a misspelt matcher
cy.intercept({ pathName: '/users' })
// @ts-expect-error a misspelt option
cy.request({ url: '/', failOnStatus: false })
