import { page, render } from '../helpers'

const output = () => cy.get('output')

describe('user activation', () => {
  if (Cypress.isBrowser('firefox')) return
  const reporting = (type) =>
    `<input on${type}="result.value = navigator.userActivation.isActive"><output id="result"></output>`

  it('comes with a click', () => {
    render(reporting('click')).get('input').click()
    output().should('have.text', 'true')
  })

  it('comes with a key', () => {
    render(reporting('keydown')).get('input').focus().type('a')
    output().should('have.text', 'true')
  })

  it('comes again on the next page', () => {
    render(`<a href="${page(reporting('click'))}">Next</a>`)
      .get('a')
      .click()
    cy.get('input').click()
    output().should('have.text', 'true')
  })

  it('lets a file be selected after the app has asked for one', () => {
    render('<input type="file" id="upload"><button onclick="upload.click()">Upload</button>').get('button').click()
    cy.get('input').selectFile(Cypress.Buffer.from('a')).its('0.files').should('have.length', 1)
  })
})

describe('pointer capture', () => {
  const slider = (onDown) => `<div id="track"><p id="thumb">Thumb</p></div><output></output><script>
    track.onpointerdown = ({ pointerId }) => { ${onDown} }
    for (const type of ['gotpointercapture', 'pointerup', 'lostpointercapture', 'click']) addEventListener(type, ({ target }) =>
      document.querySelector('output').append(type + ':' + target.id + (track.hasPointerCapture(1) ? '* ' : ' ')))</script>`

  it('sends the rest of a click to the element that asked for it', () => {
    render(slider('track.setPointerCapture(pointerId)')).get('#thumb').click()
    output().should('have.text', 'gotpointercapture:track* pointerup:track* lostpointercapture:track click:track ')
  })

  it('can be given up', () => {
    render(slider('track.setPointerCapture(pointerId); track.releasePointerCapture(pointerId)')).get('#thumb').click()
    output().should('have.text', 'pointerup:thumb click:thumb ')
  })
})

describe('where Tab starts', () => {
  const FIELDS = '<input id="first"><input id="second"><p>Text</p><input id="third"><input id="fourth">'

  it('is the text that was clicked', () => {
    render(FIELDS).get('#first').click()
    cy.get('p').click()
    cy.press('Tab')
    cy.focused().should('have.id', 'third')
    cy.get('p').should('not.have.attr', 'tabindex')
  })

  it('is what has had focus since', () => {
    render(FIELDS).get('p').click()
    cy.get('#first').focus().blur()
    cy.press('Tab')
    cy.focused().should('have.id', 'second')
  })
})

describe('keyup', () => {
  it("follows the microtasks of the key's edit, as from Cypress 15.18.1", () => {
    render(`<input oninput="queueMicrotask(() => (this.title = this.value))" onkeyup="result.value = this.title">
      <output id="result"></output>`)
    cy.get('input').type('a')
    output().should('have.text', 'a')
  })
})
