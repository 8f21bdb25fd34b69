import { ids, QUICK, render, SHARED_PAGE } from '../../support/helpers'

const { $, dom } = Cypress
const BODY = `
  <style>body { margin: 0 } #scroller::-webkit-scrollbar { width: 20px; height: 20px }</style>
  <div id="scroller" style="width: 200px; height: 100px; overflow: scroll"><p id="tall" style="height: 900px">Tall</p></div>
  <div id="halved" style="width: 200px; height: 100px; transform: scale(0.5)"></div>
  <div id="placed" style="position: absolute; left: 300px; top: 40px; width: 100px; height: 50px; padding: 5px; border: 2px solid; margin: 10px"></div>
  <div id="folded" style="display: none; width: 70px"></div>
  <nav id="bar" style="position: sticky; top: 0"><a id="link"><b id="bold">It's (here)</b></a></nav>
  <input id="field" value="hello"><div id="editor" contenteditable><p id="line">Words</p></div>`

describe('measuring', SHARED_PAGE, () => {
  before(() => render(BODY))

  describe('with jQuery', () => {
    it('counts a scroll bar as content', () => cy.get('#scroller').should('have.css', 'width', '200px'))
    it('follows a transform', () => expect([$('#halved').width(), $('#halved').outerHeight()]).to.eql([100, 50]))
    it('measures up to each edge', () => {
      const box = $('#placed')
      expect([box.width(), box.innerWidth(), box.outerWidth(), box.outerWidth(true)]).to.eql([100, 110, 114, 134])
    })
    it('reads the style of an element that is not drawn', () => expect($('#folded').width()).to.equal(70))
    it('FAILS /100px/: the size before a transform', QUICK, () =>
      cy.get('#halved').should('have.css', 'width', '200px'),
    )
  })

  describe('with Cypress.dom', () => {
    it('places an element', () => {
      const { width, fromElViewport, fromAutWindow } = dom.getElementPositioning($('#placed'))
      expect(width).to.equal(114)
      expect(fromElViewport).to.include({ left: 310, top: 50, right: 424, leftCenter: 367, topCenter: 82 })
      expect(fromAutWindow).to.include({ left: 310, top: 50 })
    })

    it('gives points on an element', () => {
      expect(dom.getElementCoordinatesByPosition($('#placed'), 'bottomRight').fromElWindow).to.include({
        x: 423,
        y: 113,
      })
      expect(dom.getElementCoordinatesByPositionRelativeToXY($('#placed'), 3, 4).fromElViewport).to.include({
        x: 313,
        y: 54,
      })
      cy.document().then((doc) => expect(dom.getElementAtPointFromViewport(doc, 313, 54).id).to.equal('placed'))
    })

    it('finds the boxes around an element', () => {
      expect(dom.getFirstScrollableParent($('#tall'))[0].id).to.equal('scroller')
      expect(dom.getFirstStickyPositionParent($('#bold'))[0].id).to.equal('bar')
      expect(dom.getFirstFixedOrStickyPositionParent($('#tall'))).to.equal(null)
    })

    it('searches for text as contains does', () => {
      const selector = dom.getContainsSelector("it's (HERE)", '', { matchCase: false })
      cy.get('#bar').find(selector).should(ids('link bold')).then(dom.getFirstDeepestElement).should(ids('link'))
    })

    it('knows fields and editable content', () => {
      expect(['#field', '#line', '#tall'].map((id) => dom.isTextLike($(id)[0]))).to.eql([true, true, false])
      expect(dom.getHostContenteditable($('#line')[0]).id).to.equal('editor')
      $('#field')[0].setSelectionRange(1, 3)
      expect(dom.getSelectionBounds($('#field')[0])).to.eql({ start: 1, end: 3 })
    })
  })
})
