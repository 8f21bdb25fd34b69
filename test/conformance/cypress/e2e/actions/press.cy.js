import { fails, fires, show, staged, subject } from './stage'

const { Keys } = Cypress.Keyboard
const FIELDS = '<input id="a"><input id="b">'

function press(...keys) {
  subject().focus()
  for (const key of keys) cy.press(key)
}

staged('press', () => {
  it('moves focus with Tab, and yields null', () => {
    show(FIELDS)
    subject().focus()
    cy.press(Keys.TAB).should('equal', null)
    cy.get('#b').should('have.focus')
  })

  fires(
    'sends trusted events',
    FIELDS,
    'keydown keyup',
    () => press(Keys.TAB),
    'Tab/true Tab/true',
    (event) => `${event.key}/${event.isTrusted}`,
  )
  fires(
    'commits typed text once',
    FIELDS,
    'change',
    () =>
      subject()
        .type('x')
        .then(() => cy.press(Keys.TAB)),
    'change:a',
  )
  fires(
    'clicks a button with Enter and Space',
    '<button id="a">A</button>',
    'click',
    () => press(Keys.ENTER, Keys.SPACE),
    'click:a click:a',
  )

  it('edits with characters and named keys', () => {
    show(FIELDS)
    press('a', 'B', 1, '€', 'e\u0301', Keys.HOME, Keys.DELETE, Keys.SPACE)
    subject().should('have.value', ' B1€e\u0301')
  })

  for (const key of ['F1', 'hello', '', undefined])
    fails(/not supported by `cy.press\(\)`/, `the key "${key}"`, FIELDS, () => cy.press(key))
})

staged('Cypress.Keyboard', () => {
  const TIMED = '<input id="a" onkeydown="(this.times ??= []).push(performance.now())">'
  const expectSlowKeys = () =>
    subject()
      .type('ab')
      .its('0.times')
      .should(([first, second]) => expect(second - first).to.be.above(50))

  afterEach(() => void Cypress.Keyboard.defaults({ keystrokeDelay: 0 }))

  it('sets the delay between keys', () => {
    Cypress.Keyboard.defaults({ keystrokeDelay: 60 })
    show(TIMED)
    expectSlowKeys()
  })

  it('gives way to the configuration', { keystrokeDelay: 60 }, () => {
    show(TIMED)
    expectSlowKeys()
  })

  fails(/must be called with an object/, 'a number as defaults', '', () => Cypress.Keyboard.defaults(5))
  fails(/`keystrokeDelay` option must be 0/, 'a negative delay', '', () =>
    Cypress.Keyboard.defaults({ keystrokeDelay: -1 }),
  )
})
