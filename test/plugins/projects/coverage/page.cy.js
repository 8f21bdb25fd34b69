it('greets', () => {
  cy.task('instrumented', 'app/page.js').then((code) => cy.intercept('/instrumented.js', code))
  cy.visit('app/index.html')
  cy.get('button').click().click()
  cy.contains('HelloHello')
})
