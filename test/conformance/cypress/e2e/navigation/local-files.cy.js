describe('visit with no baseUrl', { baseUrl: null }, () => {
  it('serves a file of the project', () => cy.visit('pages/shop.html').get('#apple').should('have.text', 'Apple'))
  it('keeps the query and hash', () =>
    cy
      .visit('./pages/index.html?a=1#b')
      .url()
      .should('match', /index\.html\?a=1#b$/))
  it('serves the index of a folder, and its neighbours', () => {
    cy.visit('pages/')
      .then((win) => win.fetch('shop.html'))
      .its('status')
      .should('equal', 200)
  })
  it('FAILS /404|not found/i: a missing file', () => cy.visit('pages/none.html'))
})
