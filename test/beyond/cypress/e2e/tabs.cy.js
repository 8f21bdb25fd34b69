import { iframe, OTHER, page, QUICK, render } from '../helpers'

const opener = (url, features = '') =>
  `<button onclick="window.opened = window.open(this.value, '_blank', '${features}')" value="${url}">Open</button>`
const SHOWS_OPENER = '<h1>Tab</h1><script>document.querySelector("h1").append(Boolean(opener))</script>'
const LISTENS =
  '<output></output><script>onmessage = ({ data }) => document.querySelector("output").append(data)</script>'
const LOGIN = `<input><button onclick="opener.postMessage(document.querySelector('input').value, '*'); window.close()">In</button>`

describe('a tab of the same origin', () => {
  let left

  it('is reached after window.open', () => {
    render(opener(page(`<input>${SHOWS_OPENER}`, { delay: 100, isolated: 1 })))
      .contains('Open')
      .click()
    cy.tab('/page').find('h1').should('have.text', 'Tabtrue')
    cy.tab().find('input').type('typed').should('have.value', 'typed')
    cy.window().then(({ opened }) => void (left = opened))
  })
  it('has closed with its test', () => {
    cy.wrap(null).should(() => expect(left.closed).to.equal(true))
    cy.tab().should('not.exist')
  })
  it('is reached by a link, a form or noopener, and then sees no opener', () => {
    const url = (name) => page(SHOWS_OPENER, { name })
    render(`<a target="_blank" href="${url('link')}">Link</a>${opener(url('script'), 'noopener')}
      <form target="_blank" action="/page"><input type="hidden" name="body" value="Posted"><button>Send</button></form>`)
    for (const text of ['Link', 'Open', 'Send']) cy.contains(text).click()
    cy.tab(/name=link/)
      .find('h1')
      .should('have.text', 'Tabfalse')
    cy.tab('name=script').find('h1').should('have.text', 'Tabfalse')
    cy.tab('Posted').should('have.text', 'Posted')
    cy.window().its('opened').should('be.null')
  })
  it('has its requests routed', () => {
    cy.intercept('/stubbed', '<h1>Stub</h1>')
    render(opener('/stubbed')).contains('Open').click()
    cy.tab().should('have.text', 'Stub')
  })
  it('FAILS /None is open/: a link whose click the app prevents', QUICK, () => {
    render(
      '<a target="_blank" href="/page">Link</a><script>addEventListener("click", (event) => event.preventDefault())</script>',
    )
    cy.get('a').click()
    cy.tab()
  })
  it('FAILS /These are open: .*page/: another URL', { defaultCommandTimeout: 2000 }, () => {
    render(opener(page('Tab')))
      .contains('Open')
      .click()
    cy.tab()
    cy.tab('/help', { timeout: 50 })
  })
})

describe('a tab of another origin', () => {
  const logIn = (name) => {
    cy.get('input').type(name)
    cy.contains('In').click()
  }

  it('logs in, tells its opener, and closes', () => {
    render(LISTENS + opener(OTHER + page(LOGIN), 'popup'))
      .contains('Open')
      .click()
    cy.tab(OTHER, logIn, { args: 'ada' })
    cy.get('output').should('have.text', 'ada')
    cy.tab().should('not.exist')
  })
  it('is opened by a frame, and goes through pages', () => {
    render(iframe(page(LISTENS + opener(OTHER + page(`<a href="${page(LOGIN, { delay: 100 })}">On</a>`)))))
    cy.get('iframe').frame().contains('Open').click()
    cy.tab(/127/, () => {
      cy.get('a').click()
      cy.get('input').type('bo')
      cy.get('button').click()
    })
    cy.get('iframe').frame().find('output').should('have.text', 'bo')
  })
  it('FAILS /opener|null/: a login under noopener', () => {
    render(LISTENS + opener(OTHER + page(LOGIN), 'noopener'))
      .contains('Open')
      .click()
    cy.tab(OTHER, logIn, { args: 'ada' })
  })
  it('FAILS /needs a callback/: no callback', () => {
    render(opener(OTHER + page('Far')))
      .contains('Open')
      .click()
    cy.tab(OTHER, () => {})
    cy.tab({ timeout: 100 }).should('not.exist')
  })
  it('FAILS /the tab has closed/: a command after it has closed', () => {
    render(opener(OTHER + page(LOGIN)))
      .contains('Open')
      .click()
    cy.tab(OTHER, () => {
      cy.get('button').click().wait(300)
      cy.get('input').should('not.exist')
    })
  })
})
