describe('basket', () => {
  it('passes', () => {
    cy.addTestContext({ title: 'fruit', value: 'fig' })
  })

  it('FAILS /expected 1 to equal 2/: a sum', { retries: 1 }, () => {
    expect(1).to.equal(2)
  })

  it.skip('PENDING: later', () => {})
})

describe('shelf', () => {
  it('is reported beside the first suite', () => expect('fig').to.have.length(3))
})
