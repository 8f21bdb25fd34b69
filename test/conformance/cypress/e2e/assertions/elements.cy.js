import { render, SHARED_PAGE } from '../../support/helpers'

const BODY = `
  <p id="p" class="one two" title="tip" lang="" data-count="3" data-user-name="ada" style="color: red">Hi <b>there</b></p>
  <p id="padded"> far  apart </p><div id="empty"></div><div id="blank"> </div><div id="hidden" hidden>x</div>
  <input id="text" value="12"><input id="on" type="checkbox" checked><input id="off" type="checkbox" disabled>
  <fieldset disabled><input id="fenced"></fieldset><progress id="progress" value="3" max="9"></progress>
  <select id="select"><option id="no">a</option><option id="yes" selected>b</option></select>
  <select id="several" multiple><option selected>pineapple</option><option>apple</option></select>
  <ul><li class="x" title="first">A</li><li class="y" title="second" hidden>B</li></ul>
  <script>document.querySelector('#text').focus()</script>`

/** Chainer, a phrase of its failure, then a selector and arguments for which it holds, and for which it doesn't. */
const CHAINERS = [
  ['have.attr', 'attribute', ['#p', 'lang'], ['#p', 'href']],
  ['have.attr', 'attribute', ['#p', 'title', 'tip'], ['#p', 'title', 'ti']],
  ['have.prop', 'property', ['#on', 'checked', true], ['#on', 'checked', 'true']],
  ['have.prop', 'property', ['#off', 'checked'], ['#off', 'nope']],
  ['have.css', 'CSS property', ['#p', 'color', 'rgb(255, 0, 0)'], ['#p', 'color', 'red']],
  ['have.data', 'count', ['#p', 'count', 3], ['#p', 'count', '3']],
  ['have.data', 'property', ['#p', 'userName'], ['#p', 'nope']],
  ['have.class', 'class', ['#p', 'two'], ['#p', 'on']],
  ['have.id', 'id', ['#p', 'p'], ['#padded', 'p']],
  ['have.html', 'HTML', ['#p', 'Hi <b>there</b>'], ['#p', '<b>there</b>']],
  ['contain.html', 'HTML', ['#p', '<b>'], ['#p', '<i>']],
  ['have.text', 'text', ['#p', 'Hi there'], ['#padded', 'far  apart']],
  ['include.text', 'text', ['#p', 'i the'], ['#p', 'hi']],
  ['have.value', 'value', ['#text', '12'], ['#text', '1']],
  ['contain.value', 'value', ['#text', '2'], ['#text', '3']],
  ['contain', 'contain', ['#p', 'Hi there'], ['#text', '12']],
  ['match', 'match', ['#p', 'p.one'], ['#p', 'b']],
  ['have.descendants', 'descendants', ['#p', 'b'], ['#p', 'p']],
  ['be.visible', 'visible', ['#p'], ['#hidden']],
  ['be.hidden', 'hidden', ['#hidden'], ['#p']],
  ['be.selected', 'selected', ['#yes'], ['#no']],
  ['be.checked', 'checked', ['#on'], ['#off']],
  ['be.enabled', 'enabled', ['#on'], ['#fenced']],
  ['be.disabled', 'disabled', ['#off'], ['#p']],
  ['be.empty', 'empty', ['#empty'], ['#blank']],
  ['have.focus', 'focused', ['#text'], ['#on']],
  ['be.focused', 'focused', ['#text'], ['#p']],
]

// Nothing on the page changes, so a failure need not wait.
const check = (chainer, [selector, ...args]) => cy.get(selector, { timeout: 0 }).should(chainer, ...args)

describe('assertions on elements', SHARED_PAGE, () => {
  before(() => render(BODY))

  for (const [chainer, phrase, right, wrong] of CHAINERS) {
    it(`${chainer} of ${right}, and not of ${wrong}`, () => {
      check(chainer, right)
      check(`not.${chainer}`, wrong)
    })
    it(`FAILS /expected .*${phrase}/: ${chainer} of ${wrong}`, () => check(chainer, wrong))
    it(`FAILS /expected .*not.*${phrase}/: not.${chainer} of ${right}`, () => check(`not.${chainer}`, right))
  }

  describe('that are missing', () => {
    for (const [chainer, , [, ...args]] of Cypress._.uniqBy(CHAINERS, 0)) {
      // Cypress lets not.be.empty pass for a missing element, by accident, so neither verdict is pinned.
      if (chainer === 'be.empty') continue
      it(`FAILS /never found it/: not.${chainer}`, () => check(`not.${chainer}`, ['#none', ...args]))
    }
    it('FAILS /never found it/: be.hidden', () => check('be.hidden', ['#none']))
    it('FAILS /never found it/: be.empty', () => check('be.empty', ['#none']))
    it('FAILS /never found it/: have.text of nothing', () => check('have.text', ['#none', '']))
    it('FAILS /never found it/: exist', () => check('exist', ['#none']))
    it('FAILS /never found it/: have.length', () => check('have.length', ['#none', 1]))
    it('FAILS /never found it/: not.have.class in a callback', () => {
      cy.get('#none', { timeout: 0 }).should(($el) => expect($el).not.to.have.class('x'))
    })
    it('not.have.length holds', () => check('not.have.length', ['#none', 1]))
    it('not.be.null holds', () => check('not.be.null', ['#none']))
  })

  describe('that are several', () => {
    it('state and class hold when any element has them', () => {
      cy.get('li').should('have.class', 'y').and('be.visible').and('be.hidden').and('match', '.y').and('contain', 'B')
      cy.get('input').should('be.checked').and('be.disabled').and('be.enabled')
    })
    it('text is joined', () => cy.get('li').should('have.text', 'AB'))
    it('FAILS /second.*first/: an attribute is read from the first', () =>
      check('have.attr', ['li', 'title', 'second']))
    it('FAILS /not to be .visible/: not.be.visible when one is', () => check('not.be.visible', ['li']))
    it('FAILS /not to have class/: not.have.class when one has', () => check('not.have.class', ['li', 'y']))
    it('FAILS /to contain/: contain across elements', () => check('contain', ['li', 'AB']))
  })

  describe('with unusual arguments', () => {
    it('numbers count as text', () => {
      cy.get('#text').should('have.value', 12)
      cy.get('#p').should('have.attr', 'data-count', 3)
      cy.get('#progress').should('have.value', 3)
    })
    it('FAILS /to contain/: contain does not collapse white space', () => check('contain', ['#padded', 'far apart']))
    it('have.class takes a run of classes', () => cy.get('#p').should('have.class', 'one two'))
    it('match takes a function', () => cy.get('#p').should('match', (_index, element) => element.title === 'tip'))
    it('FAILS /object/: include, even with text that is there', () => check('include', ['#p', 'Hi']))
    it('FAILS /text/: have.text with a pattern', () => check('have.text', ['#p', /Hi/]))
    it('FAILS /attribute/: have.attr with a pattern', () => check('have.attr', ['#p', 'title', /tip/]))
    it('not.contain takes a pattern', () => cy.get('#p').should('not.contain', /Bye/))
    it('FAILS /not to contain/: not.contain with a pattern that matches', () => check('not.contain', ['#p', /Hi/]))
    it('not.contain takes any value that prints', () =>
      cy.get('#p').should('not.contain', undefined).and('not.contain', NaN))
    it('contain.value takes one of several values', () => cy.get('#several').should('contain.value', 'pineapple'))
    it('FAILS /to contain value/: contain.value with part of one of them', () =>
      check('contain.value', ['#several', 'apple']))
    it('FAILS /valid number/: a length that is no number', () => check('have.length', ['#p', 'one']))
    it('have.descendants takes an element', () => cy.get('#p').should('have.descendants', Cypress.$('#p b')))
    it('a document is not empty', () => cy.document().should('not.be.empty'))
    it('FAILS /text/: have.text with no text', () => check('have.text', ['#p']))
    it('FAILS /value/: have.value with no value', () => check('have.value', ['#text']))
    it('FAILS /attribute/: an empty value is compared', () => check('have.attr', ['#p', 'title', '']))
    it('FAILS /DOM/: a string for an element', () => cy.wrap('p', { timeout: 0 }).should('not.have.class', 'x'))
    it('FAILS /DOM/: null for an element', () => cy.wrap(null, { timeout: 0 }).should('not.be.visible'))
    for (const chainer of ['have.attr', 'have.css', 'have.prop']) {
      it(`FAILS /must be a string/: ${chainer} with an object`, () => check(chainer, ['#blank', { top: '1px' }]))
    }
  })

  describe('that change the subject', () => {
    it('not.exist yields null', () => {
      cy.get('#none')
        .should('not.exist')
        .then((missing) => expect(missing).to.equal(null))
    })
    it('attr, css and prop with a name yield the value', () => {
      cy.get('#p').should('have.attr', 'title').and('equal', 'tip')
      cy.get('#p').should('have.css', 'color').and('match', /^rgb/)
      cy.get('#on')
        .should('have.prop', 'checked')
        .then((checked) => expect(checked).to.equal(true))
    })
    it('with a value they keep the element', () => {
      cy.get('#p').should('have.attr', 'title', 'tip').and('have.css', 'display', 'block').and('have.id', 'p')
    })
    it('not.have.attr with a name yields undefined', () =>
      cy.get('#p').should('not.have.attr', 'href').and('be.undefined'))
    it('FAILS /DOM/: an element chainer on the value', () => check('have.attr', ['#p', 'title']).and('have.id', 'p'))
  })

  it('expect takes jQuery objects and plain elements', () => {
    cy.get('#p').then(($p) => {
      expect($p).to.have.class('one').and.to.be.visible.and.to.exist
      expect($p[0]).to.have.text('Hi there').and.contain('Hi').and.match('p')
      expect($p).to.have.attr('title').that.equals('tip')
      expect($p.find('i')).not.to.exist
    })
  })
  it('FAILS /exist|never found it/: expect that an empty jQuery object exists', () => {
    cy.get('#p').then(($p) => expect($p.find('i')).to.exist)
  })
  it('FAILS /exist|never found it/: expect that a detached element exists', () => expect(Cypress.$('<p>')).to.exist)
  it('FAILS /<p#p.one.two>/: the message names the element', () => check('have.id', ['#p', 'q']))
})
