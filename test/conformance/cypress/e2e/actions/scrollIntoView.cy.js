import { fails, gap, show, staged, subject } from './stage'

const FAR = `<style>body, p { margin: 0 }</style>${gap(1000)}<p id="a">A</p>${gap(2000)}`
const box = (overflow) => `<div id="box" style="height: 200px; overflow: ${overflow}">${FAR}</div>`
const scrollIntoView = (options) => () => subject().scrollIntoView(options)

staged('scrollIntoView', () => {
  for (const [options, top] of [
    [{}, 1000],
    [{ offset: { top: -150, left: 0 } }, 850],
    [{ duration: 50 }, 1000],
  ]) {
    it(`${JSON.stringify(options)} scrolls the page to ${top}`, () => {
      show(FAR)
      subject().scrollIntoView(options).should('have.id', 'a')
      cy.window().its('scrollY').should('equal', top)
    })
  }

  it('scrolls the box and the page', () => {
    show(gap(900) + box('auto') + gap(2000))
    subject().should('not.be.visible').scrollIntoView().should('be.visible')
    cy.get('#box').should('have.prop', 'scrollTop', 1000)
    cy.window().its('scrollY').should('equal', 900)
  })

  fails(/being clipped/, 'expecting a box that a user cannot scroll to move', box('hidden'), () =>
    subject().scrollIntoView().should('be.visible'),
  )
  fails(/scroll to 1 element/, 'several elements', FAR, () => cy.get('div').scrollIntoView())
  fails(/`options` object/, 'a position', FAR, scrollIntoView('top'))
  fails(/valid `duration`/, 'a word as the duration', FAR, scrollIntoView({ duration: 'long' }))
  fails(/valid `easing`/, 'an unknown easing', FAR, scrollIntoView({ easing: 'bounce' }))
})

staged('scrollIntoView: a box with a border', () => {
  it('measures from the outside of the border', () => {
    show(box('auto; border: 5px solid'))
    subject().scrollIntoView()
    cy.get('#box').should('have.prop', 'scrollTop', 1005)
  })
})
