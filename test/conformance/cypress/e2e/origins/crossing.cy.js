const { otherSite } = Cypress.env()
const there = (...args) => cy.origin(otherSite, ...args)

/** Passes only if the test fails with an error that `check` accepts. */
function expectFailure(done, check) {
  cy.on('fail', (error) => {
    check(error)
    done()
  })
}

// Cypress counts the start of its frame for the other origin against the command timeout.
describe('what crosses between origins', { defaultCommandTimeout: 10000 }, () => {
  beforeEach(() => cy.visit('/'))

  it("an error's own properties, and those of its class", (done) => {
    expectFailure(done, (error) => {
      expect(error).to.deep.include({ message: 'refused', status: 403, scopes: ['read'] })
      expect(error.retry).to.equal(undefined)
    })
    there(() => {
      class Refusal extends Error {
        get scopes() {
          return ['read']
        }
      }
      cy.then(() => {
        throw Object.assign(new Refusal('refused'), { status: 403, retry() {} })
      })
    })
  })
  it('the properties of a thrown object', (done) => {
    expectFailure(done, (error) => expect(error.status).to.equal(403))
    there(() => {
      throw { status: 403 }
    })
  })
  it('FAILS /refused/: an error with a property that cannot be cloned', () => {
    there(() => {
      throw Object.assign(new Error('refused'), { element: document.body })
    })
  })
  it('an error in env, but no part of an object that holds an element', () => {
    Cypress.env({ problem: new Error('late'), mixed: { id: 1, element: document.body } })
    there(() => [Cypress.env('problem').message, Cypress.env('mixed')?.id]).should('deep.equal', ['late', undefined])
    cy.then(() => expect(Cypress.env('mixed').element).to.equal(document.body))
  })
  it("logs, to the spec's listeners", () => {
    const messages = []
    cy.on('log:added', ({ name, message }) => name === 'note' && messages.push(message))
    there(() => void Cypress.log({ name: 'note', message: 'from there' }))
    cy.wrap(messages).should('deep.equal', ['from there'])
  })
  it('the path of the address, which relative URLs follow', () => {
    cy.origin(`${otherSite}/page`, () => void cy.visit('/echo').location('pathname').should('equal', '/page/echo'))
    cy.origin(`${otherSite}/api`, () => cy.request('/text?body=here').its('body')).should('equal', 'here')
  })
  it("the test's own baseUrl, as a setting", () => {
    there(() => Cypress.config('baseUrl')).should('equal', Cypress.config('baseUrl'))
  })
  it('the hash of the address', () => {
    cy.origin(`${otherSite}/#shop`, () => void cy.visit('/cart').hash().should('equal', '#shop/cart'))
  })
  it("the load of a page, to the spec's listeners, but not a change of viewport", () => {
    const heard = []
    for (const event of ['window:load', 'viewport:changed']) cy.on(event, () => heard.push(event))
    there(() => void cy.visit('/').viewport(320, 480))
    cy.wrap(heard).should('deep.equal', ['window:load'])
  })
  it('Lodash, as a global', () => there(() => window._.kebabCase('a b')).should('equal', 'a-b'))
})
