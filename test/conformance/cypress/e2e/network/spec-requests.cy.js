describe('requests that the spec itself makes and leaves open', () => {
  let statuses

  it('may be under routes when their test ends', () => {
    cy.intercept('/api/text*').as('spied')
    cy.intercept('POST', '/api/stubbed', { statusCode: 204, delay: 400 }).as('stubbed')
    cy.visit('/').then(() => {
      const requests = [fetch('/api/text?delay=400'), fetch('/api/stubbed', { method: 'POST' })]
      statuses = Promise.all(requests).then((responses) => responses.map(({ status }) => status))
    })
    cy.get('@spied.all').should('have.length', 1)
    cy.get('@stubbed.all').should('have.length', 1)
  })
  it('get their answers during the next', () => {
    cy.visit('/').wrap(statuses, { timeout: 10000 }).should('deep.equal', [200, 204])
  })
})
