import 'cypress-real-events'
import { page, render } from '../../../conformance/cypress/support/helpers'

beforeEach(() => {
  render(`<style>button:hover { color: rgb(255, 0, 0) } #far { margin-top: 2000px }</style>
    <input id="first"><input id="second"><button id="near">Near</button><div id="pad" style="height: 200px"></div>
    <iframe src="${page('<button onclick="this.textContent = event.isTrusted">Inner</button>')}"></iframe>
    <div><button id="far">Far</button></div>
    <script>
      seen = []
      for (const type of ['click', 'dblclick', 'contextmenu', 'touchstart', 'touchend', 'mousedown', 'mouseup', 'wheel'])
        addEventListener(type, (event) => event.isTrusted && seen.push(type + ' ' + event.target.id))
    </script>`)
})

const seen = () => cy.window().its('seen')

it('clicks with trusted events, scrolling first', () => {
  cy.get('#far').realClick()
  cy.get('#near').realClick({ clickCount: 2 }).realClick({ button: 'right' })
  seen().should('include.members', ['click far', 'dblclick near', 'contextmenu near'])
})

it('hovers so that CSS applies, also in another viewport', () => {
  cy.viewport(1600, 1200)
  cy.get('#far').realHover().should('have.css', 'color', 'rgb(255, 0, 0)')
})

it('types, and moves the focus with Tab', () => {
  cy.get('#first').focus()
  cy.realType('Ada!{backspace}')
  cy.realPress('Tab')
  cy.focused().should('have.id', 'second')
  cy.realPress(['Shift', 'Tab'])
  cy.focused().should('have.value', 'Ada')
})

it('presses, moves, releases and turns the wheel', () => {
  cy.get('#near').realMouseDown()
  cy.get('#pad').realMouseMove(20, 20).realMouseUp().realMouseWheel({ deltaY: 30 })
  seen().should('include.members', ['mousedown near', 'mouseup pad', 'wheel pad'])
})

it('touches', () => {
  cy.get('#pad').realTouch()
  seen().should('include.members', ['touchstart pad', 'touchend pad'])
})

// Cypress shrinks the app to fit beside its command log, and the plugin measures a swipe on the screen.
for (const [width, height, distance] of [
  [500, 500, 100],
  [1280, 720, 161],
  [400, 1248, 200],
]) {
  it(`swipes as far as under Cypress at ${width}x${height}`, () => {
    const places = []
    cy.viewport(width, height)
    cy.get('#pad').then(([pad]) => {
      pad.style.touchAction = 'none'
      for (const type of ['pointerdown', 'pointerup']) pad.addEventListener(type, (event) => places.push(event.clientX))
    })
    cy.get('#pad').realSwipe('toRight', { length: 100, x: 20, y: 100 })
    cy.wrap(places).should(([from, to]) => expect(to - from).to.be.closeTo(distance, 2))
  })
}

it('clicks inside a frame of the app', () => {
  cy.get('iframe').its('0.contentDocument.body').find('button').realClick().should('have.text', 'true')
})

it('FAILS /rgb\\(255, 0, 0\\)/: a hover over another element', () => {
  cy.get('#first').realHover()
  cy.get('#near', { timeout: 100 }).should('have.css', 'color', 'rgb(255, 0, 0)')
})

it('FAILS /Unsupported key/: an unknown key', () => {
  cy.realPress('NoSuchKey')
})
