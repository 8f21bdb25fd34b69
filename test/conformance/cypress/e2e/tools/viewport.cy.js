import { render } from '../../support/helpers'

const size = () => cy.window().then((win) => `${win.innerWidth}x${win.innerHeight}`)

describe('viewport', () => {
  it('takes presets and orientations', () => {
    for (const [args, expected] of [
      [['iphone-6'], '375x667'],
      [['ipad-2', 'landscape'], '1024x768'],
      [['macbook-16'], '1536x960'],
      [['samsung-s10', 'portrait'], '360x760'],
      [[2500, 1500], '2500x1500'],
    ]) {
      cy.viewport(...args)
      size().should('equal', expected)
    }
  })
  it('changes media queries and fires resize', () => {
    render(
      '<style>@media (max-width: 500px) { body { top: 1px } }</style><script>onresize = () => { document.title = innerWidth }</script>',
    )
    cy.wait(50).viewport(400, 300).get('body').should('have.css', 'top', '1px').title().should('equal', '400')
  })
  it('outlasts a visit, but does not change the configuration', () => {
    cy.viewport(320, 480).visit('/')
    size()
      .should('equal', '320x480')
      .then(() => expect(Cypress.config('viewportWidth')).to.equal(1000))
  })
  it('FAILS /nokia/: an unknown preset', () => cy.viewport('nokia'))
  it('FAILS /sideways/: an unknown orientation', () => cy.viewport('iphone-6', 'sideways'))
  it('FAILS /width/: a negative size', () => cy.viewport(-1, 100))
  it('FAILS /height/: no height', () => cy.viewport(100))
})
