it('keeps its snapshot', () => {
  cy.wrap({ name: 'Fig', ripe: true, seen: new Date(0), sizes: [1, 2] }).toMatchSnapshot()
})

it('finds a plum', () => {
  cy.visit('index.html')
  cy.get('li', { timeout: 0 }).should('have.text', 'Plum')
})
