import { QUICK, render } from '../../support/helpers'

describe('a window that a `before` hook keeps', () => {
  let kept
  before(() => {
    render('<p>first</p>')
    cy.window().then((window) => (kept = window))
  })

  it('shows the page of the first test', () => {
    cy.then(() => {
      kept.localStorage.setItem('fruit', 'fig')
      expect(kept.document.body.textContent).to.contain('first')
    })
  })

  it('is blank in the next test, and can be drawn in', () => {
    expect(kept.location.href).to.equal('about:blank')
    kept.document.body.innerHTML = '<button>Drawn</button>'
    cy.contains('button', 'Drawn').click()
  })

  it('FAILS /Drawn/: has lost what the last test drew', QUICK, () => cy.contains('Drawn'))

  it('shows a later page, with its storage cleared', () => {
    render('<p>later</p>')
    cy.then(() => {
      expect(kept.document.body.textContent).to.contain('later')
      expect(kept.localStorage).to.have.length(0)
    })
  })
})
