import { ids, later, QUICK, render } from '../../support/helpers'

const NEW_LIST = '<ul><li id="b">two</li><li id="c">three</li></ul>'
const replaceList = (doc) => (doc.body.innerHTML = NEW_LIST)
const replaceNow = ($el) => void replaceList($el[0].ownerDocument)
const replaceSoon = ($el) => void setTimeout(replaceNow, 0, $el)

describe('a chain of queries', () => {
  beforeEach(() => render('<ul><li id="a">one</li></ul>'))

  it('runs again from its start', () => {
    later(replaceList)
    cy.get('ul').find('li').last().invoke('text').should('equal', 'three')
  })
  it('runs again for implicit existence', () => {
    later(replaceList)
    cy.get('li').eq(1).should(ids('c'))
  })
  it('does not check again an assertion that came before a later query', () => {
    const state = { n: 1 }
    const passThenChange = ({ n }) => {
      expect(n).to.equal(1)
      setTimeout(() => (state.n = 2), 60)
    }
    cy.wrap(state).should(passThenChange).its('n').should('equal', 2)
  })
  it('starts from a held chain each time it is continued', () => {
    const list = cy.get('ul')
    list.find('li').should(ids('a'))
    list.should(ids('a'))
  })
  it('sees that a wrapped element has gone', () => {
    cy.get('li').then(($item) => {
      later(replaceList)
      cy.wrap($item).should('not.exist')
    })
  })

  describe('failures', QUICK, () => {
    const stale = (callback) => cy.get('ul').then(($list) => (replaceNow($list), callback($list)))

    it('FAILS /detached|no longer attached/: find in a wrapped element that has gone', () => {
      stale(($list) => cy.wrap($list).find('li'))
    })
    it('FAILS /detached|no longer attached/: absence in a wrapped element that has gone', () => {
      stale(($list) => cy.wrap($list).find('i').should('not.exist'))
    })
    it('FAILS /detached|no longer attached/: contains in a wrapped element that has gone', () => {
      stale(($list) => cy.wrap($list).contains('one'))
    })
    it('FAILS /detached|no longer attached/: an assertion on a wrapped element that has gone', () => {
      stale(($list) => cy.wrap($list).should('contain', 'one'))
    })
    it('FAILS /detached|no longer attached/: an element that then returned', () => stale(($list) => $list).find('li'))
    it('FAILS /detached|no longer attached/: then fixes the subject', () => cy.get('ul').then(replaceNow).find('li'))
    it('FAILS /detached|no longer attached/: an assertion in the middle fixes the subject', () => {
      cy.get('ul').should(replaceSoon).find('#c', { timeout: 500 })
    })
    it('FAILS /detached|no longer attached/: an element of the page before', () => {
      cy.get('ul').then(($list) => {
        cy.reload()
        cy.wrap($list).find('li')
      })
    })
    it('FAILS /one.*two/: a value is not read again after then', () => {
      cy.get('li')
        .then(($item) => {
          const text = $item.text()
          $item.text('two')
          return text
        })
        .should('equal', 'two')
    })
    it('FAILS /to equal/: assertions that only hold in turn', () => {
      const state = { n: 1 }
      cy.then(() => void setTimeout(() => (state.n = 2), 40))
      cy.wrap(state).its('n').should('equal', 1).and('equal', 2)
    })
  })
})
