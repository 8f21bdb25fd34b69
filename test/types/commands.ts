import type { SinonStub } from 'cypress/types/sinon'
import { typeOf } from './exactly'

describe('settings', { testIsolation: false, retries: { runMode: 2 } }, function () {
  this.timeout(1000)
  it('for one test', { browser: '!firefox', testTimeout: 5000, keystrokeDelay: 0 }, function () {
    this.skip()
  })
  it.only('with done', { visibilityStrategy: 'modern' }, (done) => done())
  // @ts-expect-error isolation is set for a suite
  it('isolation', { testIsolation: false }, () => {})
})

cy.visit('/', { onBeforeLoad: (win) => cy.stub(win, 'open').returns(null).as('open') })
cy.get('a').click('topLeft', { cmdKey: true, scrollBehavior: { block: 'center' } })
cy.get('a').trigger('mousedown', 1, 2, { which: 1, force: true })
cy.get('input').selectFile([{ contents: Cypress.Buffer.from('a'), fileName: 'a.txt' }, 'b.txt'])
cy.press(Cypress.Keyboard.Keys.TAB)
cy.viewport('iphone-6+', 'landscape')
cy.clock(new Date(), ['Date']).invoke('restore')
cy.session(['admin', 1], () => cy.visit('/'), { validate: () => cy.request('/me') })
export const stub: Cypress.Agent<SinonStub> = cy.stub().withArgs(1).as('one')

cy.get('a').should(($link) => {
  expect($link).to.be.visible.and.have.class('active')
  expect($link).to.contain.text('Home').and.match('nav a')
  expect(stub).to.have.been.calledOnceWith(1)
  assert.isOk($link)
})

cy.on('window:confirm', (text) => typeOf(text).is<string>())
Cypress.on('uncaught:exception', (error) => typeOf(error).is<Error>())
Cypress.on('a:plugin:event', (payload) => payload.anything)
typeOf(Cypress.config('baseUrl')).is<string | null>()
typeOf(Cypress._.times(2, String)).is<string[]>()
typeOf(cy.$$('a')).is<JQuery>()
Cypress.Promise.resolve(1).then((one) => typeOf(one).is<number>())
Cypress.log({ name: 'note', autoEnd: false }).snapshot('after').end()
Cypress.expose('flag', true)
Cypress.ElementSelector.defaults({ selectorPriority: ['data-cy', 'attribute:role'] })
Cypress.SelectorPlayground.defaults({ selectorPriority: ['id'] })

// @ts-expect-error no such command
cy.gett('a')
// @ts-expect-error a misspelt option
cy.get('a').click({ forse: true })
// @ts-expect-error no such position
cy.get('a').click('middle')
// @ts-expect-error no such preset
cy.viewport('iphone-99')
// @ts-expect-error the URL is required
cy.visit({ method: 'POST' })
// @ts-expect-error the setting is a number
Cypress.config('viewportWidth', 'wide')
// @ts-expect-error listeners are added on `cy`, not on a chain
cy.get('a').on('fail', () => {})
