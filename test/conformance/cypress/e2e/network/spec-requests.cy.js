describe('a request that the spec itself makes and leaves open', () => {
  let status

  it('may be under a route when its test ends', () => {
    cy.intercept('/api/text*').as('spied')
    cy.visit('/').then(() => {
      status = fetch('/api/text?delay=400').then((response) => response.status)
    })
    cy.get('@spied.all').should('have.length', 1)
  })
  it('gets its answer during the next', () => {
    cy.visit('/').wrap(status, { timeout: 10000 }).should('equal', 200)
  })
})
