import { ids, QUICK, SHARED_PAGE } from '../../support/helpers'

/** Command, then a subject, arguments and result, then a subject and arguments that match nothing. */
const CASES = [
  ['children', '#cherry, #saw', [], 'sale offer', '#apple', []],
  ['children', '#list', ['.red'], 'apple cherry', '#list', ['b']],
  ['closest', 'b', ['section'], 'fruit tools', '#sale', ['p']],
  ['closest', '#cherry', ['.red'], 'cherry', '#list', ['li']],
  ['eq', 'li', [1], 'banana', 'li', [5]],
  ['eq', 'li', [-2], 'date', 'li', [-6]],
  ['filter', 'li', ['.red'], 'apple cherry', 'li', ['b']],
  ['find', '.aisle', ['b'], 'sale offer', '#list', ['ul']],
  ['find', '#fruit', ['> *'], 'heading list', '#fruit', ['> li']],
  ['next', '.red', [], 'banana date', '#elder', []],
  ['next', 'li', ['.red'], 'cherry', '#apple', ['.red']],
  ['nextAll', '#cherry', [], 'date elder', '#cherry', ['.red']],
  ['nextUntil', '#apple', ['#date'], 'banana cherry', '#apple', ['#banana']],
  ['nextUntil', '#apple', ['.last', '.red'], 'cherry', '#cherry', ['.last', '.red']],
  ['not', 'li', ['.red'], 'banana date elder', 'li', ['li']],
  ['parent', 'li', [], 'list', '#sale', ['ul']],
  ['parents', '#sale', [], 'cherry list fruit main body html', '#sale', ['b']],
  ['parentsUntil', '#sale', ['#main'], 'cherry list fruit', '#sale', ['li']],
  ['prev', '.red', [], 'banana', '#apple', []],
  ['prevAll', '#date', [], 'cherry banana apple', '#date', ['.last']],
  ['prevUntil', '#elder', ['#banana'], 'date cherry', '#elder', ['#date']],
  ['siblings', '#cherry', [], 'apple banana date elder', '#elder', ['.last']],
]

describe('traversal', SHARED_PAGE, () => {
  before(() => cy.visit('/shop.html'))

  for (const [command, subject, args, expected, barren, barrenArgs] of CASES) {
    it(`${command}(${args}) of ${subject}`, () => {
      const found = cy.get(subject)[command](...args)
      found.should(ids(expected))
      const none = cy.get(barren)[command](...barrenArgs)
      none.should('not.exist')
    })
    it(`FAILS /after 40ms.*never found it/: ${command}(${barrenArgs}) of ${barren}`, () => {
      cy.get(barren)[command](...barrenArgs, { timeout: 40 })
    })
  }

  it('first and last', () => {
    cy.get('li').first().should(ids('apple'))
    cy.get('li').last({ log: false }).should(ids('elder'))
  })
  it('filter and not take a function', () => {
    const isOdd = (index) => index % 2 === 1
    cy.get('li').filter(isOdd).should(ids('banana date'))
    cy.get('li').not(isOdd).should(ids('apple cherry elder'))
  })
  it('parents takes a selector', () => cy.get('b').parents('section').should(ids('tools fruit')))
  it('find starts from the document', () => cy.document().find('b').should(ids('sale offer')))
  it('starts from a wrapped element', () => {
    cy.document().then((doc) => cy.wrap(doc.querySelector('#sale')).parent().should(ids('cherry')))
  })

  describe('failures', QUICK, () => {
    it('FAILS /#none.*never found it/: first of nothing', () => cy.get('#none').first().should('not.exist'))
    it('FAILS /#none.*never found it/: filter of nothing', () => cy.get('#none').filter('b').should('have.length', 0))
    it('FAILS /never found it/: a gap in the middle', () => cy.get('ul').find('i').parent().should('not.exist'))
    it('FAILS /continuously found/: not.exist on a match', () => cy.get('ul').find('b').should('not.exist'))
    it('FAILS /child command/: find with no subject', () => cy.find('li'))
    it('FAILS /DOM element/: first of an array', () => cy.wrap(['a']).first())
    it('FAILS /DOM element/: find on an object', () => cy.wrap({}).find('li'))
    it('FAILS /DOM element/: parent of a string', () => cy.wrap('li').parent())
    it('FAILS /unrecognized expression/: a broken selector', () => cy.get('ul').find('li[').should('not.exist'))
  })
})
