const timeout = () => Cypress.config('defaultCommandTimeout')
const ORIGINAL = timeout()

describe('configuration of a suite', { defaultCommandTimeout: 3001, env: { a: 'suite' } }, () => {
  const inHooks = []
  before(() => void inHooks.push(timeout()))
  beforeEach(() => void inHooks.push(timeout()))

  it('applies to its tests', () => expect([timeout(), Cypress.env('a')]).to.deep.equal([3001, 'suite']))
  it('gives way to that of a test, in hooks too', { defaultCommandTimeout: 3002, env: { a: 'test' } }, () => {
    expect(inHooks).to.deep.equal([3001, 3001, 3002])
    expect(Cypress.env()).to.include({ a: 'test' }).and.have.property('otherSite')
  })
  it('loses its env to that of a test', { env: { b: 'test' } }, () => expect(Cypress.env('a')).to.equal(undefined))
  describe('nested', { viewportWidth: 400, viewportHeight: 300 }, () => {
    it('is inherited', () => {
      expect([timeout(), Cypress.env('a')]).to.deep.equal([3001, 'suite'])
      cy.window().should('include', { innerWidth: 400, innerHeight: 300 })
    })
  })
})

describe('configuration', () => {
  it('ends with its suite', () => {
    expect([timeout(), Cypress.env('a')]).to.deep.equal([ORIGINAL, undefined])
    cy.window().should('include', { innerWidth: 1000, innerHeight: 660 })
  })
  it('can change baseUrl', { baseUrl: Cypress.env('sameSite') }, () => {
    cy.request('/api/echo')
      .its('body.headers.host')
      .should('equal', new URL(Cypress.env('sameSite')).host)
  })
  it('may hold keys of plugins', { tags: ['smoke'] }, () => expect(timeout()).to.equal(ORIGINAL))
  it('can be set at run time', () => {
    Cypress.config('responseTimeout', 30001)
    Cypress.config({ execTimeout: 60001 })
    Cypress.env('kept', 1)
    Cypress.env({ alsoKept: 2 })
    expect(Cypress.config()).to.include({ responseTimeout: 30001, execTimeout: 60001 })
  })
  it('keeps what was set at run time for the rest of the spec', () => {
    expect(Cypress.config('responseTimeout')).to.equal(30001)
    expect(Cypress.env()).to.include({ kept: 1, alsoKept: 2 })
  })
  it('has the defaults of Cypress', () => {
    expect(Cypress.config()).to.include({
      requestTimeout: 5000,
      taskTimeout: 60000,
      testIsolation: true,
      scrollBehavior: 'top',
      chromeWebSecurity: true,
      isInteractive: false,
      isTextTerminal: true,
    })
    expect(Cypress.config('fixturesFolder')).to.match(/.cypress.fixtures$/)
  })
  describe('changing the timeout while a test runs', () => {
    const waitForLateValue = () => {
      const started = Date.now()
      cy.wrap(Date)
        .invoke('now')
        .should('be.above', started + 200)
    }
    it('takes a longer timeout at once', { defaultCommandTimeout: 50 }, () => {
      Cypress.config('defaultCommandTimeout', 9000)
      waitForLateValue()
    })
    it('leaves queries the longer one', { defaultCommandTimeout: 9000 }, () => {
      Cypress.config('defaultCommandTimeout', 50)
      waitForLateValue()
    })
    it('gives queries the one of this.timeout', { defaultCommandTimeout: 50 }, function () {
      this.timeout(9000)
      waitForLateValue()
    })
  })
  it('shows the spec and the browser', () => {
    expect([Cypress.config('spec').name, Cypress.config('browser').name]).to.deep.equal([
      Cypress.spec.name,
      Cypress.browser.name,
    ])
  })
  it('FAILS /defaultCommandTimeout/: a value of the wrong type', { defaultCommandTimeout: 'long' }, () => {})
  it('FAILS /chromeWebSecurity/: a read-only setting on a test', { chromeWebSecurity: false }, () => {})
  it('FAILS /testIsolation/: isolation on a test', { testIsolation: false }, () => {})
  it('FAILS /chromeWebSecurity/: a read-only setting at run time', () => Cypress.config('chromeWebSecurity', false))
  it('FAILS /viewportWidth/: a value of the wrong type at run time', () => Cypress.config('viewportWidth', 'wide'))
})
