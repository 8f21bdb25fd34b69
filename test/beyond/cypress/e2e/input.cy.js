import { iframe, page, QUICK, render } from '../helpers'

const MENU =
  '<style>ul { display: none } nav:hover ul { display: block }</style><nav><button disabled>Menu</button><ul><li>Item</li></ul></nav>'
const recording = (types, describe = 'type') => `<output></output><script>
  for (const type of '${types}'.split(' ')) addEventListener(type, (event) => {
    if (type === 'contextmenu' || type === 'submit') event.preventDefault()
    if (event.isTrusted) document.querySelector('output').append(${describe} + ' ')
  })</script>`

describe('hover', () => {
  it('applies :hover, also over a disabled control', () => {
    render(MENU).get('li').should('not.be.visible')
    cy.get('button').hover()
    cy.get('li').should('be.visible')
  })
  it('has ended with its test', () => render(MENU).wait(150).get('li').should('not.be.visible'))
  it('reaches into a frame far down the page', () => {
    render(`<div style="height: 2000px"></div>${iframe(page(MENU), 'style="padding: 30px; border: 9px solid"')}`)
    cy.get('iframe').frame().as('body').find('button').hover('left')
    cy.get('@body').find('li').should('be.visible')
  })
  it('FAILS /not visible/: a hidden element', QUICK, () => render(MENU).get('li').hover())
  it('FAILS /is covered by/: a covered frame', QUICK, () => {
    render(`${iframe(page(MENU))}<div style="position: fixed; inset: 0"></div>`)
    cy.get('iframe').frame().find('button').hover()
  })
})

describe('native', () => {
  it('clicks', () => {
    render(`<button>Go</button>${recording('click dblclick contextmenu', 'type + (event.shiftKey ? "+shift" : "")')}`)
    cy.get('button')
      .click({ native: true, shiftKey: true })
      .rightclick({ native: true })
      .dblclick('left', { native: true })
    cy.get('output')
      .invoke('text')
      .should('match', /^click\+shift contextmenu click click dblclick $/)
  })
  it('types, with keys and modifiers', () => {
    render(
      `<form><input value="A long text that fills the field "></form>${recording('submit keydown', '(event.key ?? type)')}`,
    )
    cy.get('input').type('aB{backspace}c', { native: true }).should('have.value', 'A long text that fills the field ac')
    cy.get('input').type('{selectAll}xy{shift+leftArrow}z{enter}', { native: true }).should('have.value', 'xz')
    cy.get('output').should('have.text', 'a B Backspace c x y Shift ArrowLeft z Enter submit ')
  })
  it('FAILS /disabled/: a disabled button', QUICK, () => render(MENU).get('button').click({ native: true }))
  it("FAILS /can't be forced/: with force", () => render('<p>P</p>').get('p').click({ native: true, force: true }))
  it('FAILS /readonly/: a field that is read-only', QUICK, () =>
    render('<input readonly>').get('input').type('a', { native: true }),
  )
  it('FAILS /on a real click/: the app throws', () =>
    render('<button onclick="throw new Error(`on a real click`)">Go</button>').get('button').click({ native: true }))
})

describe('dragTo', () => {
  const BOXES = '<style>div { width: 100px; height: 60px; margin: 40px; border: 1px solid; user-select: none }</style>'

  const verdict = Cypress.isBrowser('firefox') ? 'FAILS /in Firefox/: ' : ''
  it(`${verdict}does HTML drag and drop`, () => {
    render(`${BOXES}<div id="card" draggable="true" ondragstart="event.dataTransfer.setData('text', 'card')">Card</div>
      <div id="bin" ondragover="event.preventDefault()" ondrop="event.preventDefault(); this.append(event.dataTransfer.getData('text'))"></div>`)
    cy.get('#card').dragTo('#bin')
    cy.get('#bin').should('have.text', 'card')
  })
  it('drags with pointer events, to a target that appears on the way', () => {
    render(`${BOXES}<div id="knob" onpointermove="if (event.buttons) end.hidden = false">Knob</div>
      <div id="end" hidden onpointerup="this.append(event.offsetX > 90)"></div>`)
    cy.get('#end').as('end')
    cy.get('#knob').dragTo('@end', { targetPosition: 'right' })
    cy.get('#end').should('have.text', 'true')
  })
  it('FAILS /matches 0 elements/: no target', QUICK, () => render('<p>P</p>').get('p').dragTo('#none'))
  it('has let go of the button after a failure', () => {
    render(`<p>P</p>${recording('mousemove', 'event.buttons')}`)
      .get('p')
      .hover()
    cy.get('output')
      .invoke('text')
      .should('match', /^(0 )+$/)
  })
  it('FAILS /takes a selector/: a number', () => render('<p>P</p>').get('p').dragTo(1))
})
