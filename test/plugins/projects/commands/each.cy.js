import 'cypress-each'

const ran = []

describe.each(['a', 'b'])('suite %s', (letter) => {
  it.each([
    [1, 2],
    [3, 4],
  ])('adds one to %d to get %d', function (given, expected) {
    ran.push(`${letter}: ${this.test.title}`)
    cy.wrap(given + 1).should('equal', expected)
  })
})

describe('afterwards', () => {
  it('has run each case under its own title', () => {
    expect(ran).to.have.length(4)
    expect(ran.at(-1)).to.equal('b: adds one to 3 to get 4')
  })

  it.each([7])('FAILS /expected 7 to equal 8/: the case %d', (value) => {
    expect(value).to.equal(8)
  })
})
