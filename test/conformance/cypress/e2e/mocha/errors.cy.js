import { page, QUICK, render } from '../../support/helpers'

const script = (code) => `<script>${code}</script>`
const THROW = 'throw new Error("boom")'
/** Gives an error that is on its way ample time to end the test. */
const linger = () => cy.wait(3000)

describe('an uncaught error of the app', () => {
  it('FAILS /boom/: while loading', () => render(script(THROW)))
  it('FAILS /application code.*boom/: in a timer', () => (
    render(script(`setTimeout(() => { ${THROW} }, 30)`)),
    linger()
  ))
  it('FAILS /boom/: in a listener, as the last command', () => {
    render(`<p onclick='${THROW}'></p>`)
    cy.get('p').then(($p) => $p[0].click())
  })
  it('FAILS /boom/: an unhandled rejection', () => (render(script('Promise.reject(new Error("boom"))')), linger()))
  it('FAILS /boom/: a thrown string', () => render(script('throw "boom"')))
  it('FAILS /application code/: a rejection with nothing', () => (render(script('Promise.reject()')), linger()))
  it('FAILS /Unexpected/: a syntax error', () => render(script('let = = 1')))
  it('FAILS /boom/: in a module', () => render(`<script type="module">${THROW}</script>`))
  it('FAILS /boom/: although the app has onerror', () => render(script('onerror = () => true') + script(THROW)))
  it('FAILS /cross origin/: in a script of another site', () => {
    render(`<script src="${Cypress.env('otherSite')}/api/text?type=text/javascript&body=nope()"></script>`)
  })
  it('FAILS /boom/: on a page that the app loaded', () => {
    cy.visit('/')
      .its('location')
      .invoke('assign', page(script(THROW)))
    linger()
  })
  it('is not a missing image, a logged error or a handled rejection', () => {
    render(`<img src="/none.png">${script('console.error(new Error("x")); Promise.reject(1).catch(() => {})')}`)
    cy.wait(50).get('img').should('have.prop', 'complete', true)
  })
  it('is not an error inside an iframe', () => {
    render(`<iframe src="${page(script(THROW))}"></iframe>`)
    cy.wait(50).get('iframe').its('0.contentDocument.readyState').should('equal', 'complete')
  })

  describe('with a handler', () => {
    it('is ignored for false, and the app still sees it', () => {
      const handler = cy.stub().returns(false)
      cy.on('uncaught:exception', handler)
      render(script('onerror = (text) => { window.seen = text }') + script(THROW))
        .its('seen')
        .should('include', 'boom')
      cy.then(() => {
        const [error, runnable, promise] = handler.firstCall.args
        expect(error.message).to.include('boom')
        expect([handler.callCount, runnable.title, promise]).to.deep.equal([1, Cypress.currentTest.title, undefined])
      })
    })
    it('FAILS /boom/: not by the handler of the test before', () => render(script(THROW)))
    it('comes with the promise of a rejection', () => {
      cy.on('uncaught:exception', cy.stub().as('handler').returns(false))
      render(script('Promise.reject(new Error("boom"))'))
      cy.get('@handler').its('firstCall.args.2.then').should('be.a', 'function')
    })
    it('may read the getters of its class', () => {
      const codes = []
      cy.on('uncaught:exception', (error) => (codes.push([error.name, error.code]), false))
      render(
        script('throw new DOMException("boom", "AbortError")') +
          script('throw new (class extends Error { #code = 1; get code() { return this.#code } })("boom")'),
      )
      cy.wrap(codes).should('have.length', 2).its('0.0').should('equal', 'AbortError')
    })
    it('knows a rejection that is no error', () => {
      cy.on('uncaught:exception', cy.stub().as('handler').returns(false))
      render(script('Promise.reject({ status: 401 })'))
      cy.get('@handler')
        .its('firstCall.args.0.message')
        .should('include', 'An unknown error has occurred: [object Object]')
    })
    it('is ignored when any handler returns false', () => {
      cy.on('uncaught:exception', () => false)
      cy.on('uncaught:exception', () => true)
      render(script(THROW)).should('have.property', 'document')
    })
    it('FAILS /boom/: it returns nothing', () => (cy.on('uncaught:exception', () => {}), render(script(THROW))))
    it('FAILS /refused/: it throws', () => (
      cy.on('uncaught:exception', () => assert.fail('refused')),
      render(script(THROW))
    ))
    it('FAILS /boom/: it was for once only', () => {
      cy.once('uncaught:exception', () => false)
      render(script('throw new Error("first")') + script(THROW))
    })
  })

  describe('with a handler on Cypress', () => {
    const ignore = () => false
    it('is ignored in that test', () => void (Cypress.on('uncaught:exception', ignore), render(script(THROW))))
    it('and in the next', () => render(script(THROW)).should('have.property', 'document'))
    it('FAILS /boom/: until it is removed', () => (Cypress.off('uncaught:exception', ignore), render(script(THROW))))
  })
})

describe('an uncaught error of the spec', () => {
  const throwLater = () => setTimeout(() => assert.fail('boom'), 10)

  it('FAILS /boom/: in a timer', () => (throwLater(), linger()))
  it('FAILS /boom/: an unhandled rejection', () => (Promise.reject(new Error('boom')), linger()))
  it('FAILS /boom/: in a Bluebird promise', () => (Cypress.Promise.reject(new Error('boom')), linger()))
  it('FAILS /boom/: despite a handler for errors of the app', () => {
    cy.on('uncaught:exception', () => false)
    throwLater()
    linger()
  })
})

describe('a fail handler', QUICK, () => {
  const seen = []

  it('turns a failure into a pass, and ends the test', () => {
    cy.on('fail', (error, runnable) => void seen.push(error.name, runnable.type))
    cy.wrap(1).should('equal', 2)
    cy.then(() => seen.push('ran on'))
  })
  it('sees a throw from the body', () => {
    cy.on('fail', (error) => void seen.push(error.message))
    throw new Error('refused')
  })
  it('can call done', (done) => {
    cy.on('fail', (error) => {
      seen.push(`${error.actual} ${error.expected}`)
      done()
    })
    cy.then(() => expect(1).to.equal(2))
  })
  it('was given those errors', () => expect(seen).to.deep.equal(['AssertionError', 'test', 'refused', '1 2']))
  it('FAILS /never found it/: does not outlive its test', () => cy.get('#none'))
  it('FAILS /reworded/: may change the error', () => {
    cy.on('fail', (error) => {
      error.message = 'reworded'
      throw error
    })
    cy.get('#none')
  })
  it('FAILS /to include .other/: may assert', () => {
    cy.on('fail', (error) => expect(error.message).to.include('other'))
    cy.get('#none')
  })
  it('FAILS /done/: must call done when the test takes it', (_done) => {
    cy.on('fail', () => {})
    cy.get('#none')
  })
})

describe('a page whose frame is looked into while it loads', () => {
  const watcher = new MutationObserver(() => top.document.querySelector('.aut-iframe')?.contentWindow.length)
  before(() => watcher.observe(top.document.body, { childList: true }))
  after(() => watcher.disconnect())

  it('FAILS /at the start/: still has its errors heard', () =>
    render('<script>throw new Error("at the start")</script>'))
})
