import { iframe, OTHER, page, QUICK, render } from '../helpers'

const FORM =
  '<input><button onclick="this.textContent = document.querySelector(`input`).value + event.isTrusted">Go</button>'

describe('a frame of the same origin', () => {
  it('yields its body once it has loaded', () => {
    render('<p>Outside</p>')
    cy.get('body').invoke('append', iframe(page(FORM, { delay: 200 })))
    cy.get('iframe').frame().find('input').type('a')
    cy.get('iframe')
      .frame()
      .within(() => cy.contains('Go').click().should('have.text', 'afalse'))
  })
  it('is nested, reloaded, or made of srcdoc', () => {
    const inner = page(`<a href="${page('<h1>Next</h1>', { delay: 100 })}">On</a>`)
    render(iframe(page(iframe(inner)), 'id="outer"') + '<iframe id="doc" srcdoc="<b>Doc</b>"></iframe>')
    cy.get('#outer').frame().find('iframe').frame().as('inner').contains('On').click()
    cy.get('@inner').find('h1').should('have.text', 'Next')
    cy.get('#doc').frame().should('have.text', 'Doc')
  })
  it('takes a callback too', () => {
    render(iframe(page('<h1>In</h1>')))
    cy.get('iframe')
      .frame(() => cy.get('h1').invoke('text'))
      .should('equal', 'In')
  })
  it('FAILS /never did/: nothing is missing from a frame that has not loaded', QUICK, () => {
    render('')
      .get('body')
      .invoke('append', iframe(page('<p>Late</p>', { delay: 5000 })))
    cy.get('iframe').frame().find('p').should('not.exist')
  })
  it('FAILS /single `<iframe>`/: another element', QUICK, () => render('<p>P</p>').get('p').frame())
})

describe('a frame of another origin', () => {
  const enter = (body, ...args) =>
    render(`<div style="height: 900px"></div>${iframe(OTHER + page(body))}`)
      .get('iframe')
      .frame(...args)

  it('runs commands with args, and yields', () => {
    const fill = ({ text }) => {
      cy.get('input').type(text)
      cy.get('button').click({ native: true }).invoke('text')
    }
    enter(FORM, fill, { args: { text: 'card' } }).should('equal', 'cardtrue')
    cy.get('iframe').should('exist')
  })
  it('follows its page loads, and waits for routes', () => {
    cy.intercept('/pay', 'paid').as('pay')
    const next = page('<script>fetch("/pay")</script><h1>Next</h1>', { delay: 200 })
    enter(`<a href="${next}">On</a>`, () => {
      cy.get('a').click()
      cy.get('h1').should('have.text', 'Next')
      cy.wait('@pay').its('response.body').should('equal', 'paid')
    })
  })
  it('is found inside another frame, by the origin that it was redirected to', () => {
    render(iframe(page(iframe(`/redirect?${new URLSearchParams({ to: OTHER + page('') })}`))))
    cy.get('iframe')
      .frame()
      .find('iframe')
      .frame(() => cy.location('origin'))
      .should('equal', OTHER)
  })
  it('FAILS /Pass it a callback/: no callback', QUICK, () => enter('<p>P</p>').find('b').should('not.exist'))
  it('FAILS /never found it/: a command inside', () => enter('', () => cy.get('iframe', { timeout: 100 })))
  it('FAILS /declined/: an error inside', () =>
    enter('<button onclick="throw new Error(`declined`)">Go</button>', () => cy.get('button').click()))
  it('FAILS /sees no outer variables/: an outer variable', () => enter('', () => cy.log(FORM)))
  it('FAILS /not supported in the `.frame/: a visit', () => enter('', () => cy.visit('/')))
  it('FAILS /has no origin/: a sandbox', () =>
    render(iframe(page(''), 'sandbox="allow-scripts"'))
      .get('iframe')
      .frame(() => {}))
})
