import { ids, later, QUICK, render, SHARED_PAGE } from '../../support/helpers'

const BODY = `
  <div id="outer"><p id="first">Hello <b id="deep">world</b></p><p id="second">Hello again</p></div>
  <button id="button"><span id="in-button">Save</span></button><a id="link" href="#"><i>Open</i></a>
  <label id="label"><i>Name</i></label><input id="submit" type="submit" value="Send it"><input value="Typed">
  <p id="spaced">  much
     space  </p><pre id="pre">kept   apart</pre><p id="nbsp">no&nbsp;break</p>
  <p id="number">0 of 42</p><p id="quotes">it's "odd" (really) [a\\b] $1.*</p>
  <p id="hidden" hidden>Twin</p><p id="shown">Twin</p><p id="upper" style="text-transform: uppercase">quiet</p>
  <section id="split"><i>half</i><i>way</i></section><textarea id="area">Draft</textarea>
  <select><option id="option">Choice</option></select>
  <div id="scripted"><script>/* scripttext */</script><style>/* styletext */</style></div><!-- commenttext -->`

describe('contains', SHARED_PAGE, () => {
  before(() => render(BODY, { head: '<title>titletext</title>' }))

  for (const [what, args, id] of [
    ['only the first match', ['Hello'], 'first'],
    ['the deepest element', ['world'], 'deep'],
    ['text across children', ['Hello world'], 'first'],
    ['text across siblings', ['halfway'], 'split'],
    ['a button over its content', ['Save'], 'button'],
    ['a link over its content', ['Open'], 'link'],
    ['a label over its content', ['Name'], 'label'],
    ['a submit input by its value', ['Send'], 'submit'],
    ['a submit input by a selector and its value', ['input', 'Send it'], 'submit'],
    ['the element of the selector', ['div', 'world'], 'outer'],
    ['the element of the selector over a button', ['span', 'Save'], 'in-button'],
    ['one of a list of selectors', ['a, p', 'again'], 'second'],
    ['collapsed white space', ['much space'], 'spaced'],
    ['white space as written in a pre', ['kept   apart'], 'pre'],
    ['a no-break space by a plain one', ['no break'], 'nbsp'],
    ['a number', [42], 'number'],
    ['zero', [0], 'number'],
    ['quotes, brackets and backslashes as text', ['it\'s "odd" (really) [a\\b] $1.*'], 'quotes'],
    ['a regular expression', [/^Hello a\w+$/], 'second'],
    ['a regular expression with flags', [/HELLO AGAIN/i], 'second'],
    ['a regular expression with quotes', [/it's "odd" \(/], 'quotes'],
    ['a selector and a regular expression', ['p', /world$/], 'first'],
    ['any case when matchCase is off', ['hELLO AGAIN', { matchCase: false }], 'second'],
    ['a hidden element before a visible one', ['Twin'], 'hidden'],
    ['text as written, not as styled', ['quiet'], 'upper'],
    ['the content of a textarea', ['Draft'], 'area'],
    ['an option', ['Choice'], 'option'],
  ]) {
    it(`finds ${what}`, () => cy.contains(...args).should(ids(id)))
  }

  it('stays inside a subject that is a link', () => cy.get('#link').contains('Open').should('match', 'i'))
  it('prefers a button that the selector matches too', () => cy.contains('[id*=button]', 'Save').should(ids('button')))
  it('searches inside its subject', () => cy.get('#second').parent().contains('again').should(ids('second')))
  it('matches the subject itself', () => cy.get('#second').contains('Hello').should(ids('second')))
  it('picks among several subjects', () => cy.get('p').contains('again').should(ids('second')))
  it('matches the subject itself with a selector', () => cy.get('p').contains('p', 'again').should(ids('second')))
  it('can be chained from the document', () => cy.document().contains('again').should(ids('second')))
  it('can be chained from the window', () => cy.window().contains('again').should(ids('second')))
  it('passes not.exist for absent text', () => cy.contains('Goodbye').should('not.exist'))

  describe('failures', QUICK, () => {
    for (const [what, ...args] of [
      ['absent text', 'Goodbye'],
      ['another case', 'hello'],
      ['the styled case', 'QUIET'],
      ['white space that was collapsed', 'Hello  again'],
      ['collapsed white space in a pre', 'pre', 'kept apart'],
      ['the value of a text input', 'Typed'],
      ['part of a word of a submit input', 'Sen'],
      ['a script', 'scripttext'],
      ['a style sheet', 'styletext'],
      ['a comment', 'commenttext'],
      ['the title', 'titletext'],
      ['a string as a pattern', 'H.llo'],
      ['a pattern that is anchored', /^again/],
      ['text outside the selector', 'button', 'Hello'],
    ]) {
      it(`FAILS /Expected to find content.*never did/: ${what}`, () => cy.contains(...args))
    }
    it('FAILS /never did/: text outside the subject', () => cy.get('#second').contains('world'))
    it('FAILS /never did/: a second contains is scoped by the first', () => cy.contains('world').contains('again'))
    it('FAILS /continuously found/: not.exist on present text', () => cy.contains('Hello').should('not.exist'))
    it('FAILS /continuously found/: not.exist on hidden text', () => cy.contains('#hidden', 'Twin').should('not.exist'))
    it('FAILS /visible/: the first match is hidden', () => cy.contains('Twin').should('be.visible'))
    it('FAILS /length/: a length above one', () => cy.contains('Hello').should('have.length', 2))
    it('FAILS /empty string/: an empty string', () => cy.contains(''))
    it('FAILS /empty string/: a blank string', () => cy.contains(' '))
    it('FAILS /string, number or regular expression/: undefined', () => cy.contains(undefined))
    it('FAILS /string, number or regular expression/: null', () => cy.contains(null))
    it('FAILS /matchCase/: a flag against matchCase', () => cy.contains(/hello/i, { matchCase: true }))
    it('FAILS /DOM element/: chained to a command that yields null', () => cy.log('x').contains('Hello'))
    it('FAILS /DOM element/: a string subject', () => cy.wrap('Hello').contains('Hello'))
    it('FAILS /never found it/: a missing subject', () => cy.get('#none').contains('Hello').should('not.exist'))
    it('FAILS /after 50ms/: its own timeout', () => cy.contains('p', 'Goodbye', { timeout: 50 }))
  })
})

describe('contains on a changing page', () => {
  it('waits for text', () => {
    render(BODY)
    later((doc) => (doc.querySelector('#deep').firstChild.data = 'moon'))
    cy.contains('Hello moon').should(ids('first'))
  })
})

describe('contains with a selector', { ...SHARED_PAGE, ...QUICK }, () => {
  before(() => render('<ul><li id="a">Same</li><li id="b">Same</li><li id="c">Other</li></ul><ol><li id="d">Same</ol>'))

  it('counts positions among all that the selector finds', () => {
    cy.contains('li:first', 'Same').should(ids('a'))
    cy.contains('li:eq(1)', 'Same').should(ids('b'))
    cy.contains('li:last', 'Same').should(ids('d'))
    cy.contains('ul:first li', 'Other').should(ids('c'))
    cy.get('ul').contains('li:last', 'Other').should(ids('c'))
  })
  it('counts positions among the subjects', () => cy.get('#b, #c').contains(':first', 'Same').should(ids('b')))
  it('starts from the subject', () => cy.get('ul').contains('> li', 'Other').should(ids('c')))
  it('FAILS /never did/: the text is at another position', () => cy.contains('li:first', 'Other'))
  it('FAILS /continuously found/: not.exist of a position', () => cy.contains('li:first', 'Same').should('not.exist'))
  it('FAILS /never did/: the selector starts outside the subject', () => cy.get('ul').contains('ul > li', 'Same'))
})
