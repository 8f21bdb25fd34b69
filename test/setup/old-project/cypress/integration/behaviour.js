const QUICK = { defaultCommandTimeout: 200 }
const names = (cookies) => cookies.map(({ name }) => name).sort()

it('has its config and plugins', () => {
  expect(Cypress.env()).to.include({ greeting: 'It\'s "old"', fromPlugin: true })
  expect(Cypress.config('blockHosts')).to.deep.equal(['*.ads.test'])
  expect([Cypress.version, navigator.userAgent]).to.deep.equal(['3.8.3', 'Old'])
  cy.task('shout', 'a').should('equal', 'A')
})

it('passes over an assertion of filler words alone', () => {
  cy.wrap(1).should('be', 2).should('equal', 1)
})

describe('between tests', () => {
  it('sets things', () => {
    cy.visit('/').then((win) => (win.sessionStorage.kept = win.localStorage.lost = win.mark = 'set'))
    for (const name of ['plain', 'once', 'remember_me']) cy.setCookie(name, '1')
    Cypress.Cookies.preserveOnce('once')
  })
  it('keeps the page, session storage and preserved cookies', () => {
    cy.window().its('mark').should('equal', 'set')
    expect([sessionStorage.kept, localStorage.lost]).to.deep.equal(['set', undefined])
    cy.getCookies().then(names).should('deep.equal', ['once', 'remember_me'])
  })
  it('preserves a cookie only once', () => cy.getCookies().then(names).should('deep.equal', ['remember_me']))
})

describe('commands', () => {
  beforeEach(() => cy.visit('/'))

  it('an alias keeps its value, and its element while that is attached', () => {
    cy.get('li:first').as('item').invoke('text').as('text')
    cy.get('ul').invoke('prepend', '<li>New</li>')
    cy.get('@item').should('have.text', 'One').invoke('remove')
    cy.get('@item').should('have.text', 'New')
    cy.get('@text').should('equal', 'One')
  })
  it('invoke waits for a promise, and calls again for an assertion', () => {
    let count = 0
    cy.wrap({ next: async () => ++count })
      .invoke('next')
      .should('equal', 3)
    cy.wrap({ next: async () => ({ count: ++count }) })
      .invoke('next')
      .its('count')
      .should('equal', 4)
  })
  it('within takes several elements', () => cy.get('ul, ol').within(() => cy.get('li').should('have.length', 2)))
  it("the app's rejections fail nothing", () => cy.window().invoke('eval', 'void Promise.reject(1)').wait(50))
  it('a query can be overwritten, and still retries', () => {
    Cypress.Commands.overwrite('contains', (contains, subject, text) => contains(subject, text.trim()))
    Cypress.Commands.overwrite('get', (get, selector, options) => get(selector.replace('item', 'li'), options))
    cy.window().then(({ document }) => void setTimeout(() => (document.querySelector('li').textContent = 'Late'), 80))
    cy.get('item').contains('  Late  ').should('match', 'li')
    cy.contains('Two')
    cy.get('table').should('not.exist')
  })
  it('FAILS /never did/: an overwritten query finds nothing', QUICK, () => cy.get('ul').contains('Two'))
  it('FAILS /refused/: invoke is rejected', () =>
    cy.wrap({ go: () => Promise.reject(new Error('refused')) }).invoke('go'))
  it('FAILS /expected 1 to equal 2/: invoke gives another value', QUICK, () =>
    cy
      .wrap({ go: async () => 1 })
      .invoke('go')
      .should('equal', 2),
  )
  it('FAILS /Install moment/: Cypress.moment', () => Cypress.moment())
})
