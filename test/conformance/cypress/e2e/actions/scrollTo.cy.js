import { later } from '../../support/helpers'
import { fails, gap, show, staged, subject } from './stage'

const box = (overflow = 'auto') =>
  `<div id="a" style="width: 200px; height: 200px; overflow: ${overflow}; scrollbar-width: none"><div style="width: 1200px; height: 1200px"></div></div>`
const scrollTo =
  (...args) =>
  () =>
    subject().scrollTo(...args)

staged('scrollTo', () => {
  const STOPS = [
    [['center'], '500,500'],
    [['bottom'], '500,1000'],
    [['topRight'], '1000,0'],
    [[10, 20], '10,20'],
    [['100px'], '100,0'],
    [['25%', '50%'], '250,500'],
    [[-5, 9999], '0,1000'],
    [[10, 20, { duration: 50, easing: 'linear' }], '10,20'],
    [['left', { duration: '50' }], '0,500'],
  ]
  for (const [args, stop] of STOPS) {
    it(`${JSON.stringify(args)} stops at ${stop}`, () => {
      show(box())
      scrollTo(...args)().then(([{ scrollLeft, scrollTop }]) => expect(`${scrollLeft},${scrollTop}`).to.equal(stop))
    })
  }

  it('scrolls the window, and yields it', () => {
    show(gap(3000))
    cy.scrollTo(0, 500).its('scrollY').should('equal', 500)
    cy.window().scrollTo('top').its('scrollY').should('equal', 0)
  })

  it('waits until there is something to scroll', () => {
    show('')
    later((doc) => (doc.body.innerHTML = gap(3000)))
    cy.scrollTo(0, 500).its('scrollY').should('equal', 500)
  })

  it('accepts a short box without ensureScrollable', () => {
    show('<p id="a">A</p>')
    subject().scrollTo('bottom', { ensureScrollable: false }).should('have.prop', 'scrollTop', 0)
  })

  fails(/not scrollable/, 'a short page', '', () => cy.scrollTo('bottom'))
  fails(/not scrollable/, 'a short box', '<p id="a" style="overflow: auto">A</p>', scrollTo('bottom'))
  fails(/not scrollable/, 'a box that hides its overflow', box('hidden'), scrollTo('bottom'))
  fails(/not scrollable/, 'the body of a long page', gap(3000), () => cy.get('body').scrollTo('bottom'))
  fails(/scroll 1 element/, 'several boxes', box(), () => cy.get('div').scrollTo('bottom'))
  fails(/Invalid position/, 'an unknown position', box(), scrollTo('middle'))
  fails(/valid `position`/, 'no position', box(), scrollTo())
  fails(/valid `position`/, 'a name as a coordinate', box(), scrollTo(0, 'bottom'))
  fails(/valid `duration`/, 'a word as the duration', box(), scrollTo('top', { duration: 'long' }))
  fails(/valid `easing`/, 'an unknown easing', box(), scrollTo('top', { easing: 'bounce' }))
  fails(/must be a boolean/, 'a string as ensureScrollable', box(), scrollTo('top', { ensureScrollable: 'no' }))
  fails(/requires a DOM element/, 'a document', box(), () => cy.document().scrollTo('top'))
})

staged('scrollTo: shares of a box', () => {
  it('measures the box without regard to its padding or scroll bars', () => {
    show(box().replace('scrollbar-width: none', 'padding: 10px'))
    subject().scrollTo('center').should('have.prop', 'scrollTop', 510)
  })
  fails(/valid `position`/, 'an endless coordinate', box(), scrollTo(0, Infinity))
})
