import { render, url } from '../../support/helpers'

describe('the form:submitted event', () => {
  it('comes for a form that is sent, and not for one that the app holds back', () => {
    const sent = []
    cy.on('form:submitted', ({ target }) => sent.push(target.id))
    render('<form id="held" onsubmit="return false"></form><form id="sent" action="/"></form>')
    cy.get('#held').submit().get('#sent').submit()
    cy.wrap(sent).should('deep.equal', ['sent'])
  })
})

describe('the navigation:changed event', () => {
  it('names each kind of navigation', () => {
    const kinds = []
    cy.on('navigation:changed', (kind) => kinds.push(kind))
    cy.visit('/').then((win) => {
      win.history.pushState(null, '', '/a')
      win.history.replaceState(null, '', '/b')
      win.location.hash = 'c'
    })
    cy.wrap(kinds).should('deep.equal', [
      'page navigation event (before:load)',
      'page navigation event (load)',
      'pushState',
      'replaceState',
      'hashchange',
    ])
  })
})

describe('a page that the spec writes anew', () => {
  it('fails no test by its errors', () => {
    const slowScript = url('/api/text', { body: '', type: 'text/javascript', delay: 200 })
    render('<p>First</p>')
    cy.document().then((doc) => {
      doc.write(
        `<body><script src="${slowScript}"></script><script>hasRun = true; throw new Error('unheard')</script><p id="second">`,
      )
      doc.close()
    })
    cy.get('#second')
    cy.window().its('hasRun')
  })
})
