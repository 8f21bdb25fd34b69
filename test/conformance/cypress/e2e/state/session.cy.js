import { QUICK } from '../../support/helpers'

const steps = []
const took = (expected) => cy.then(() => expect(steps.splice(0).join(', ')).to.equal(expected))

function logIn(name, options) {
  const setup = () => {
    steps.push(`setup ${name}`)
    cy.visit(`/?header=set-cookie:user=${name};HttpOnly`).then((win) => {
      win.localStorage.user = win.sessionStorage.user = name
    })
  }
  return cy.session(name, setup, options)
}

function isLoggedInAs(name) {
  cy.getCookie('user').should('include', { value: name, httpOnly: true })
  cy.visit('/').should('nested.include', { 'localStorage.user': name, 'sessionStorage.user': name })
}

describe('session', () => {
  beforeEach(() => void steps.splice(0))

  it('runs its setup and leaves a blank page', () => {
    logIn('ada').url().should('equal', 'about:blank')
    isLoggedInAs('ada')
    took('setup ada')
  })
  it('is restored in a later test', () => {
    logIn('ada')
    isLoggedInAs('ada')
    took('')
  })
  it('switches users, dropping what came between', () => {
    logIn('bob').setCookie('stray', '1')
    isLoggedInAs('bob')
    cy.window().its('localStorage').invoke('setItem', 'stray', '1')
    logIn('ada').getCookie('stray').should('be.null')
    isLoggedInAs('ada')
    cy.window().its('localStorage.stray').should('not.exist')
    took('setup bob')
  })
  it('starts its setup from nothing', () => {
    cy.visit('/').setCookie('stray', '1')
    cy.session('clean', () => cy.url().should('equal', 'about:blank').getAllCookies().should('be.empty'))
  })
  it('takes an object as its id, in any key order', () => {
    const setup = () => void steps.push('setup')
    cy.session({ a: 1, b: [2] }, setup)
      .session({ b: [2], a: 1 }, setup)
      .session({ a: 2 }, setup)
    took('setup, setup')
  })
  it('validates after setup and after a restore', () => {
    const validate = () => cy.getCookie('user').then(({ value }) => steps.push(`validate ${value}`))
    logIn('cat', { validate })
    logIn('cat', { validate })
    took('setup cat, validate cat, validate cat')
  })
  for (const [how, refuse] of [
    ['throws', () => assert.fail('refused')],
    ['has a failing command', () => void cy.request('/none')],
    ['resolves to false', () => Promise.resolve(false)],
    ['yields false', () => void cy.wrap(false)],
  ]) {
    const id = how.replaceAll(' ', '')
    it(`is made again when validation of a restore ${how}`, () => {
      let calls = 0
      const validate = () => (++calls === 2 ? refuse() : undefined)
      logIn(id, { validate })
      logIn(id, { validate })
      isLoggedInAs(id)
      took(`setup ${id}, setup ${id}`)
    })
    it(`FAILS /refused|404|false/: validation of a new one ${how}`, () => logIn(`new${id}`, { validate: refuse }))
  }
  it('can be inspected, and its data cleared', () => {
    logIn('ada')
    cy.then(() => Cypress.session.getSession('ada'))
      .its('cookies.0.value')
      .should('equal', 'ada')
    cy.then(() => Cypress.session.getCurrentSessionData())
      .its('localStorage.0.value')
      .should('deep.equal', { user: 'ada' })
    cy.then(() => Cypress.session.clearCurrentSessionData())
      .getAllCookies()
      .should('be.empty')
    took('')
  })
  it('is set up again after clearAllSavedSessions', () => {
    cy.then(() => Cypress.session.clearAllSavedSessions())
    logIn('ada')
    took('setup ada')
  })

  describe('failures', QUICK, () => {
    const broken = () => void cy.get('#none')
    it('FAILS /never found it/: the setup fails', () => cy.session('broken', broken))
    it('FAILS /never found it/: a failed setup is not kept', () => cy.session('broken', broken))
    it('FAILS /never found it/: the page of the setup is gone', () => logIn('dan').get('h1'))
    it('FAILS /refused/: validation fails again after a new setup', () => {
      let calls = 0
      const validate = () => assert(++calls === 1, 'refused')
      logIn('eve', { validate })
      logIn('eve', { validate })
    })
    it('FAILS /already exists/: one id with two setups', () =>
      cy.session('twice', () => {}).session('twice', () => void 0))
    it('FAILS /`id` must be/: a number for an id', () => cy.session(1, () => {}))
    it('FAILS /setup/: no setup', () => cy.session('bare'))
    it('FAILS /verify/: an unknown option', () => cy.session('odd', () => {}, { verify() {} }))
  })
})

describe('session without isolation', { testIsolation: false }, () => {
  it('keeps the page', () =>
    cy
      .visit('/shop.html')
      .session('kept', () => cy.setCookie('a', '1'))
      .title()
      .should('equal', 'Shop'))
})

describe("a session's validation", () => {
  it('sees the page that the setup left', () => {
    const validate = cy.spy(() => cy.title().should('equal', 'Shop'))
    cy.session('page kept', () => cy.visit('/shop.html'), { validate })
    cy.wrap(validate).should('have.been.calledOnce')
  })
  it('changes what is restored the next time', () => {
    const validate = () => cy.getCookie('uses').then(({ value }) => cy.setCookie('uses', `${value}I`))
    for (let use = 0; use < 3; use++) cy.session('renewed', () => cy.setCookie('uses', 'I'), { validate })
    cy.getCookie('uses').its('value').should('equal', 'IIII')
  })
})
