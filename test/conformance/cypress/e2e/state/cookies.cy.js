import { QUICK } from '../../support/helpers'

const names = (expected) => (cookies) =>
  expect(
    cookies
      .map(({ name }) => name)
      .sort()
      .join(' '),
  ).to.equal(expected)
const THERE = { domain: '127.0.0.1' }

describe('cookies', () => {
  it('setCookie yields the cookie with its defaults', () => {
    const expected = { name: 'a', value: '1', path: '/', domain: 'localhost', secure: false, httpOnly: false }
    cy.setCookie('a', '1')
      .should('include', expected)
      .its('expiry')
      .should('be.above', Date.now() / 1000 + 3e7)
    cy.getCookie('a').should('include', expected)
  })
  it('setCookie takes every attribute', () => {
    const options = {
      path: '/api',
      httpOnly: true,
      secure: true,
      sameSite: 'strict',
      expiry: Math.floor(Date.now() / 1000) + 600,
    }
    cy.setCookie('a', '1', options).getCookie('a').should('include', options)
  })
  it('reach the page and the server', () => {
    cy.setCookie('open', 'x%20y').setCookie('shut', '2', { httpOnly: true }).visit('/page/echo')
    cy.document().its('cookie').should('equal', 'open=x%20y')
    cy.contains('open=x%20y; shut=2')
  })
  it('of the page and the server are read', () => {
    cy.visit('/?header=set-cookie:server=1;SameSite=Lax').then((win) => (win.document.cookie = 'page=2'))
    cy.getCookies().should(names('page server'))
    cy.getCookie('server').should('include', { sameSite: 'lax' }).and('not.have.property', 'expiry')
  })
  it('are replaced by name', () =>
    cy.setCookie('a', '1').setCookie('a', '').getCookies().should(names('a')).its('0.value').should('equal', ''))
  it('are null when missing', () =>
    cy.getCookie('none').should('be.null').getCookie('none').should('not.exist').getCookie('none'))
  it('are read by domain', () => {
    cy.setCookie('here', '1').setCookie('there', '1', THERE)
    cy.getCookies().should(names('here')).getCookies(THERE).should(names('there'))
    cy.getCookie('there').should('be.null').getCookie('there', THERE).should('exist')
    cy.getAllCookies().should(names('here there'))
  })
  it('are cleared by name, by domain or all at once', () => {
    cy.setCookie('a', '1').setCookie('b', '1', { path: '/api' }).setCookie('there', '1', THERE)
    cy.clearCookie('a').should('be.null').clearCookie('none').getAllCookies().should(names('b there'))
    cy.clearCookies().should('be.null').getAllCookies().should(names('there'))
    cy.clearAllCookies().getAllCookies().should('be.empty')
  })
  it('are awaited by getCookie', () => {
    cy.visit('/').then((win) => void setTimeout(() => (win.document.cookie = 'late=1'), 400))
    cy.getCookie('late').should('have.property', 'value', '1')
  })
  it('are awaited by getCookies', () => {
    cy.visit('/').then((win) => void setTimeout(() => (win.document.cookie = 'late=1'), 400))
    cy.getCookies().should('have.length', 1)
  })

  describe('failures', QUICK, () => {
    it('FAILS /expected null to exist/: a missing cookie', () => cy.getCookie('none').should('exist'))
    it('FAILS /to not exist/: a present cookie', () => cy.setCookie('a', '1').getCookie('a').should('not.exist'))
    it('FAILS /expected null to exist/: an expired cookie', () =>
      cy.request('/?header=set-cookie:a=1;Max-Age=0').getCookie('a').should('exist'))
    it('FAILS /string/: a number for a value', () => cy.setCookie('a', 1))
    it('FAILS /string/: getCookie with no name', () => cy.getCookie())
    it('FAILS /string/: clearCookie with no name', () => cy.clearCookie())
    it('FAILS /sameSite/: an unknown sameSite', () => cy.setCookie('a', '1', { sameSite: 'loose' }))
    it('FAILS /secure/: no restriction without secure', () => cy.setCookie('a', '1', { sameSite: 'no_restriction' }))
    it('FAILS /secure/: a secure prefix without secure', () => cy.setCookie('__Secure-a', '1'))
    it('FAILS /cookie/: a value that the browser refuses', () => cy.setCookie('a', 'x;y\n'))
  })
})

describe('storage', () => {
  const base = Cypress.config('baseUrl')
  const keys = () => cy.window().then((win) => Object.keys(win.localStorage).sort().join(' '))

  beforeEach(() => {
    cy.visit('/').then((win) => {
      Object.assign(win.localStorage, { apple: '1', apricot: '2', fig: '3' })
      win.sessionStorage.pear = '4'
    })
  })

  it('is shared with the spec', () => expect([localStorage.fig, sessionStorage.pear]).to.deep.equal(['3', '4']))
  it('is read by origin', () => {
    cy.getAllLocalStorage().should('deep.equal', { [base]: { apple: '1', apricot: '2', fig: '3' } })
    cy.getAllSessionStorage().should('deep.equal', { [base]: { pear: '4' } })
  })
  it('is cleared by key, by pattern or whole', () => {
    cy.clearLocalStorage('apple').invoke('getItem', 'fig').should('equal', '3')
    keys().should('equal', 'apricot fig')
    cy.clearLocalStorage(/^ap/)
    keys().should('equal', 'fig')
    cy.clearLocalStorage({ log: false }).should('have.length', 0)
    cy.window().its('sessionStorage').should('have.length', 1)
  })
  it('is cleared by kind', () => {
    cy.clearAllSessionStorage().getAllSessionStorage().should('be.empty')
    keys().should('equal', 'apple apricot fig')
    cy.clearAllLocalStorage().getAllLocalStorage().should('be.empty')
  })
  it('is awaited', () => {
    cy.then(() => void setTimeout(() => (sessionStorage.late = '1'), 400))
    cy.getAllSessionStorage().should((all) => expect(all[base]).to.have.property('late'))
  })
  it('FAILS /to be empty/: it has content', QUICK, () => cy.getAllLocalStorage().should('be.empty'))
  it('FAILS /string or regular expression/: a number for a key', () => cy.clearLocalStorage(1))
})
