describe("request's options", () => {
  it('may be an instance of a class, as may those of visit', () => {
    class Endpoint {
      url = '/page?body=here'
    }
    cy.request(new Endpoint()).its('body').should('include', 'here')
    cy.visit(new Endpoint()).contains('here')
  })
  it('take a timeout of 0 and a form of null for the defaults', () => {
    cy.request({ url: '/api/text?delay=50', timeout: 0, form: null }).its('status').should('equal', 200)
  })
  it('let followRedirects win over followRedirect', () => {
    cy.request({ url: '/api/redirect?to=/', followRedirect: true, followRedirects: false })
      .its('status')
      .should('be.within', 300, 399)
  })
})
