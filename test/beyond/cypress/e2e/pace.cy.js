import { render } from '../helpers'

/** Gives a function that checks the least time from each of these events to the next. No test has an upper limit. */
function timing(types) {
  const times = []
  cy.document().then((doc) => {
    for (const type of types.split(' ')) doc.addEventListener(type, () => times.push(performance.now()), true)
  })
  return (...least) =>
    cy.then(() => {
      expect(times).to.have.length(least.length + 1)
      // The browser rounds its clock.
      least.forEach((ms, index) => expect(times[index + 1] - times[index]).to.be.at.least(ms - 1))
    })
}

describe('the fast pace', () => {
  it('is the default', () => {
    expect(Cypress.config('pace')).to.equal('fast')
  })

  it('keeps clicks on a button and on its icon apart', () => {
    render('<button><i>+</i> Add one</button>')
    const expectGaps = timing('click')
    cy.get('button').click().click()
    cy.get('i').click()
    expectGaps(50, 50)
  })

  it('keeps typing, clearing and leaving a field apart', () => {
    render('<input>')
    const expectGaps = timing('input blur')
    cy.get('input').type('a').clear().type('b').blur()
    expectGaps(50, 50, 50)
  })

  it('keeps checking and unchecking apart', () => {
    render('<input type="checkbox">')
    const expectGaps = timing('change')
    cy.get('input').check().uncheck()
    expectGaps(50)
  })

  it('FAILS /Expected `pace` to be `fast` or `cypress`.*slow/: is one of two', () => {
    Cypress.config('pace', 'slow')
  })
})

describe("Cypress's pace", { pace: 'cypress' }, () => {
  it('pauses after one click and before the next', () => {
    render('<button id="a">A</button><button id="b">B</button>')
    const expectGaps = timing('click')
    cy.get('#a').click()
    cy.get('#b').click()
    expectGaps(66)
  })

  it('pauses after the click of type, and after each key', () => {
    render('<input><button>B</button>')
    const expectGaps = timing('click keydown')
    cy.get('input').type('ab')
    cy.get('button').click({ force: true })
    expectGaps(50, 10, 60)
  })

  it('gives way to keystrokeDelay', { keystrokeDelay: 40 }, () => {
    render('<input>')
    const expectGaps = timing('keydown')
    cy.get('input').type('ab')
    expectGaps(40)
  })

  it('can be turned off for a test', { pace: 'fast' }, () => {
    expect(Cypress.config('pace')).to.equal('fast')
  })
})

it("has Cypress's pace for one test", { pace: 'cypress' }, () => {
  render('<form onsubmit="return false"></form><input>')
  const expectGaps = timing('submit focusin')
  cy.get('form').submit()
  cy.get('input').focus()
  expectGaps(50)
})
