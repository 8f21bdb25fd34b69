import { page, render, url } from '../../support/helpers'

const base = Cypress.config('baseUrl')
const { otherSite, sameSite } = Cypress.env()
// Cypress counts the start of its frame for the other origin against the command timeout.
const PATIENT = { defaultCommandTimeout: 10000 }
const there = (...args) => cy.origin(otherSite, ...args)
const followLink = (href) => render(`<a href="${href}">Go</a>`).get('a').click()

describe('origin', PATIENT, () => {
  beforeEach(() => cy.visit('/'))

  it('visits relative to its origin, and the test can come back', () => {
    there(() => cy.visit('/shop.html').get('#apple').location('origin')).should('equal', otherSite)
    cy.visit('/').get('h1').should('have.text', 'Home')
  })
  it('works on a page that a link led to', () => {
    followLink(`${otherSite}/shop.html`)
    there(() => void cy.get('#apple').should('be.visible').url().should('include', '127.0.0.1'))
  })
  it('works on another port', () => {
    followLink(`${sameSite}/shop.html`)
    cy.origin(sameSite, () => cy.title()).should('equal', 'Shop')
  })
  it('passes copies of args and yields a value', () => {
    const args = { list: [1], at: new Date(5) }
    there({ args }, ({ list, at }) => [list.push(2), at.getTime()]).should('deep.equal', [2, 5])
    cy.wrap(args.list).should('have.length', 1)
  })
  it('shares env and configuration', { defaultCommandTimeout: 10001 }, () => {
    there(() => {
      Cypress.env('fromThere', Cypress.config('defaultCommandTimeout'))
    }).then(() => expect(Cypress.env('fromThere')).to.equal(10001))
  })
  it('has requests, tasks, fixtures and cookies', () => {
    there(() => {
      cy.visit('/').setCookie('a', '1').should('include', { domain: '127.0.0.1' })
      cy.request('/api/echo').its('body.headers.cookie').should('equal', 'a=1')
      cy.task('echo', 1).should('equal', 1).fixture('user').its('name')
    }).should('equal', 'Ada')
  })
  it('is under the routes of the test', () => {
    cy.intercept(`${otherSite}/shop.html`).as('shop')
    there(() => cy.visit('/shop.html').wait('@shop').its('response.statusCode')).should('equal', 200)
  })
  it('keeps its own custom commands between calls', () => {
    there(() => Cypress.Commands.add('three', () => 3))
    there(() => cy.three()).should('equal', 3)
  })
  it('has its own handlers of uncaught errors', () => {
    there({ args: page('<script>nope()</script><p>a</p>') }, (broken) => {
      cy.on('uncaught:exception', () => false)
      cy.visit(broken).get('p').invoke('text')
    }).should('equal', 'a')
  })
  it('loads modules through Cypress.require', () => {
    there(() => Cypress.require('../../support/helpers').url('/a', { b: 1 })).should('equal', '/a?b=1')
  })

  describe('failures', () => {
    const outer = 1
    it('FAILS /never found it/: a command inside', () => there(() => void cy.visit('/').get('#none', { timeout: 100 })))
    it('FAILS /expected 1 to equal 2/: a throw inside', () => there(() => void expect(1).to.equal(2)))
    it('FAILS /nope is not defined/: an error of that page', () => {
      there({ args: page('<script>nope()</script>') }, (broken) => void cy.visit(broken))
    })
    it('FAILS /is not defined/: a variable from outside', () => there(() => void cy.wrap(outer)))
    it('FAILS /origin/: a command outside, on that page', () => {
      followLink(`${otherSite}/shop.html`)
      cy.get('#apple', { timeout: 300 })
    })
    it('FAILS /origin/: absence outside, on that page', () => {
      there(() => void cy.visit('/'))
      cy.get('#none', { timeout: 300 }).should('not.exist')
    })
    it('FAILS /origin/: a command inside, on the first page', () => there(() => void cy.get('h1', { timeout: 300 })))
    it('FAILS /origin/: a second visit with no origin block', () => cy.visit(otherSite).get('h1', { timeout: 300 }))
    it('FAILS /serializ/: an element as the subject', () =>
      there(() => cy.visit('/').get('h1')).should('have.text', 'Home'))
    it('FAILS /serializ/: a function in args', () => there({ args: () => {} }, () => {}))
    it('FAILS /intercept/: intercept inside', () => there(() => void cy.intercept('/a')))
    it('FAILS /session/: session inside', () => there(() => void cy.session('a', () => {})))
    it('FAILS /origin/: origin inside', () => there(() => void cy.origin('http://localhost:1', () => {})))
    it('FAILS /origin/: the origin of the test', () => cy.origin(base, () => {}))
    it('FAILS /name/: values outside args', () => there({ name: 'Ada' }, () => {}))
    it('FAILS /function/: no callback', () => there())
  })
})

describe('a login through another site', PATIENT, () => {
  const cookie = (text) => `set-cookie: ${text}; Path=/`
  const callback = url(`${base}/api/redirect`, { to: '/page/echo', header: cookie('user=ada; SameSite=Lax; HttpOnly') })
  const authorize = url(`${otherSite}/api/redirect`, { to: callback, header: cookie('provider=ada; SameSite=Lax') })
  const form = page(`<form method="post" action="${authorize}"><button>Log in</button></form>`, {
    header: cookie('csrf=1; SameSite=Strict'),
  })
  const start = url('/api/redirect', { to: otherSite + form, header: cookie('state=1; SameSite=Lax') })

  function logIn() {
    followLink(start)
    cy.origin(otherSite, () => {
      cy.document().its('cookie').should('include', 'csrf=1')
      cy.get('button').click()
    })
    cy.get('pre').should('contain', 'state=1').and('contain', 'user=ada').and('not.contain', 'provider=')
  }

  it('carries SameSite cookies there and back', logIn)
  it('sends that site its own cookies', () => {
    followLink(url(`${otherSite}/api/redirect`, { to: '/page/echo', header: cookie('hop=1; SameSite=Lax') }))
    there(() => {
      cy.contains('hop=1')
        .window()
        .then((win) => win.fetch('/api/echo').then((response) => response.json()))
        .its('headers.cookie')
    }).should('equal', 'hop=1')
  })
  for (const round of ['saved', 'restored']) {
    it(`is ${round} as a session`, () => {
      cy.session('provider', logIn)
      cy.getAllCookies()
        .then((cookies) => cookies.map(({ name }) => name))
        .should('include.members', ['user', 'provider'])
      cy.visit('/page/echo').contains('user=ada')
    })
  }
})

describe('an env value that is unset', () => {
  const { otherSite } = Cypress.env()

  it('is unset in the other origin too, both ways', () => {
    Cypress.env({ mine: 1, theirs: 1 })
    cy.visit('/').origin(otherSite, () => void Cypress.env('theirs', undefined))
    cy.then(() => {
      expect(Cypress.env('theirs')).to.equal(undefined)
      Cypress.env('mine', undefined)
    })
    cy.origin(otherSite, () => void expect(Cypress.env('mine')).to.equal(undefined))
  })
})
