import { ids, later, QUICK, render, SHARED_PAGE } from '../../support/helpers'

const DEEP = { includeShadowDom: true }

describe('shadow DOM', SHARED_PAGE, () => {
  before(() => {
    render(`<main id="main"><p id="light">Light</p><div id="host"></div><div id="closed"></div><div id="late"></div></main>
      <script>
        const root = host.attachShadow({ mode: 'open' })
        root.innerHTML = '<section id="box"><p id="inner">Inner</p><div id="nested"></div><input id="field"></section>'
        root.querySelector('#nested').attachShadow({ mode: 'open' }).innerHTML = '<p id="core">Core</p>'
        document.querySelector('#closed').attachShadow({ mode: 'closed' }).innerHTML = '<p id="secret"></p>'
      </script>`)
  })

  it('shadow enters one root', () => cy.get('#host').shadow().find('p').should(ids('inner')))
  it('shadow repeats', () => cy.get('#host').shadow().find('#nested').shadow().find('p').should(ids('core')))
  it('contains follows shadow', () => cy.get('#host').shadow().contains('Inner').should(ids('inner')))
  it('within follows shadow', () => {
    cy.get('#host')
      .shadow()
      .within(() => cy.get('p').should(ids('inner')))
  })
  it('get crosses roots on request, and lists their matches first', () =>
    cy.get('p', DEEP).should(ids('inner core light')))
  it('find crosses the root of its subject', () => cy.get('#host').find('p', DEEP).should(ids('inner core')))
  it('contains crosses roots on request', () => cy.contains('Core', DEEP).should(ids('core')))
  it('the setting applies to every query', DEEP, () => {
    cy.get('#core').should(ids('core'))
    cy.get('main').find('#core').should(ids('core'))
    cy.contains('p', 'Inner').should(ids('inner'))
    cy.get('p', { includeShadowDom: false }).should(ids('light'))
  })
  it('parent, parents and closest leave a root', () => {
    cy.get('#core', DEEP).parent().should(ids('nested'))
    cy.get('#inner', DEEP).parents().should(ids('box host main body html'))
    cy.get('#inner', DEEP).closest('main').should(ids('main'))
  })
  it('focused looks inside a root', () => {
    cy.get('#field', DEEP).then(($field) => $field[0].focus())
    cy.focused().should(ids('field'))
  })
  it('shadow waits for a root', () => {
    later((doc) => (doc.querySelector('#late').attachShadow({ mode: 'open' }).innerHTML = '<hr>'))
    cy.get('#late').shadow().children().should(ids('hr'))
  })

  describe('failures', QUICK, () => {
    it('FAILS /never found it/: get stays outside by default', () => cy.get('#inner'))
    it('FAILS /never found it/: find stays outside by default', () => cy.get('#host').find('p'))
    it('FAILS /never did/: contains stays outside by default', () => cy.contains('Inner'))
    it('FAILS /never found it/: one selector across a boundary', () => cy.get('#host #inner', DEEP))
    it('FAILS /never found it/: a closed root', () => cy.get('#secret', DEEP))
    it('FAILS /shadow root/: no root', () => cy.get('#light').shadow())
  })
})
