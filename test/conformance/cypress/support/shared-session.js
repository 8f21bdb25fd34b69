/** Two specs declare this test. Whichever runs second must find the session of the first. */
export function itSharesASession() {
  it('sets up a session with cacheAcrossSpecs once in the run', () => {
    const setup = () => {
      cy.task('count', 'shared session')
      cy.setCookie('user', 'ada').visit('/').its('localStorage').invoke('setItem', 'user', 'ada')
    }
    cy.session('shared', setup, { cacheAcrossSpecs: true })
    cy.getCookie('user').should('include', { value: 'ada' })
    cy.visit('/').its('localStorage.user').should('equal', 'ada')
    cy.task('counted', 'shared session').should('equal', 1)
  })
}
