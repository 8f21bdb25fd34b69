describe('Cypress.stop', () => {
  afterEach(function () {
    if (this.currentTest.state === 'failed') Cypress.stop()
  })
  it('spares the tests before', () => cy.wrap(1).should('equal', 1))
  it('FAILS /refused/: keeps the failure that led to it', () => assert.fail('refused'))
  it('SKIPPED: the next test', () => {})
})

describe('a later suite', () => it('SKIPPED: its test', () => {}))
