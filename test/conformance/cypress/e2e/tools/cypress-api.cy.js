import { QUICK, render, SHARED_PAGE } from '../../support/helpers'

describe('facts about the run', () => {
  it('the spec', () => {
    expect(Cypress.spec).to.include({ name: 'cypress-api.cy.js', fileName: 'cypress-api', specType: 'integration' })
    expect(Cypress.spec.relative).to.match(/^cypress.e2e.tools.cypress-api\.cy\.js$/)
    expect(Cypress.spec.absolute).to.include(Cypress.config('projectRoot'))
  })
  it('the machine and version', () => {
    expect(Cypress.platform).to.be.oneOf(['linux', 'darwin', 'win32'])
    expect(Cypress.arch).to.be.oneOf(['x64', 'arm64'])
    expect(parseInt(Cypress.version)).to.be.at.least(12)
    expect(Cypress.testingType).to.equal('e2e')
  })
  it('the browser', () => {
    const { name, family } = Cypress.browser
    expect(Cypress.browser).to.include.keys(
      'displayName',
      'version',
      'majorVersion',
      'isHeadless',
      'isHeaded',
      'channel',
    )
    for (const yes of [name.toUpperCase(), ['webkit', name], { family }, '!webkit'])
      assert.isTrue(Cypress.isBrowser(yes))
    for (const no of ['webkit', `!${name}`, { family: 'webkit' }]) assert.isFalse(Cypress.isBrowser(no))
  })
  it('isCy', () =>
    void expect([cy, cy.wrap(1), {}, undefined].map(Cypress.isCy)).to.deep.equal([true, true, false, false]))
  it('cy.env yields the named values', () => {
    cy.env(['sameSite', 'unset']).should('deep.equal', { sameSite: Cypress.env('sameSite'), unset: undefined })
  })
  it('Cypress.expose holds public values', () => {
    Cypress.expose('a', 1)
    Cypress.expose({ b: 2 })
    expect([Cypress.expose('a'), Cypress.expose()]).to.deep.equal([1, { a: 1, b: 2 }])
  })
  it('FAILS /keystrokeDelay/: a negative keyboard default', () => Cypress.Keyboard.defaults({ keystrokeDelay: -1 }))
})

describe('bundled utilities', () => {
  it('lodash', () =>
    expect(
      Cypress._.chain([1, 2])
        .map((n) => n * 2)
        .sum()
        .value(),
    ).to.equal(6))
  it('minimatch', () =>
    expect(['/a/b', '/a/b/c'].map((path) => Cypress.minimatch(path, '/a/*'))).to.deep.equal([true, false]))
  it('Buffer', () => expect(Cypress.Buffer.from('é').toString('base64')).to.equal('w6k='))
  it('Bluebird', () => cy.wrap(Cypress.Promise.map([1, 2], (n) => n + 1).delay(1)).should('deep.equal', [2, 3]))
  it('Sinon', () => expect(Cypress.sinon.match({ a: 1 }).test({ a: 1, b: 2 })).to.equal(true))
  it('Blob', () => {
    const blob = Cypress.Blob.base64StringToBlob('YWI=', 'text/plain')
    cy.wrap(Cypress.Blob.blobToDataURL(blob)).should('equal', 'data:text/plain;base64,YWI=')
  })
  it('jQuery searches the current page', () => {
    cy.visit('/').then(() => expect(Cypress.$('h1').text()).to.equal('Home'))
    cy.visit('/shop.html').then(() => expect([Cypress.$('h1').length, cy.$$('li').length]).to.deep.equal([0, 5]))
    expect(Cypress.$.Deferred).to.be.a('function')
  })
  it('nothing leaks into the app', () => {
    cy.visit('/').should((win) => expect([win.$, win.jQuery, win._, win.cy, win.expect].filter(Boolean)).to.be.empty)
  })
  it('the modules of Node that specs import', () => {
    expect(require('path').join('a', '..', 'b')).to.equal('b')
    expect(Buffer.from('a').toString('hex')).to.equal('61')
    expect(process.env).to.be.an('object')
  })
})

describe('inspecting elements', SHARED_PAGE, () => {
  before(() => {
    render(
      '<p>a</p><i hidden>b</i><input disabled><textarea readonly></textarea><div style="height: 9px; overflow: auto"><br><br></div><nav role="button">Open</nav><button>Save</button>',
    )
  })
  const { dom, ensure, $ } = Cypress

  it('Cypress.dom tells kinds and states apart', () => {
    cy.window().then((win) => {
      for (const [test, yes, no] of [
        ['isAttached', $('p'), $('<p>')],
        ['isDetached', $('<p>'), $('p')],
        ['isVisible', $('p'), $('i')],
        ['isHidden', $('i'), $('p')],
        ['isElement', $('p')[0], win.document],
        ['isDom', win.document, {}],
        ['isDocument', win.document, win],
        ['isWindow', win, win.document],
        ['isJquery', $('p'), $('p')[0]],
        ['isFocusable', $('textarea'), $('p')],
        ['isScrollable', $('div'), $('p')],
      ]) {
        expect([dom[test](yes), dom[test](no)], test).to.deep.equal([true, false])
      }
      expect([dom.isDescendent($('body'), $('p')), dom.isDescendent($('p'), $('body'))]).to.deep.equal([true, false])
    })
  })
  it('Cypress.ensure accepts a good subject', () => {
    for (const check of ['isElement', 'isAttached', 'isVisible', 'isNotDisabled', 'isNotReadonly']) {
      expect(() => ensure[check]($('p'), 'own', cy), check).not.to.throw()
    }
  })
  it('FAILS /DOM element/: ensure.isElement', () => cy.wrap(1).then((n) => ensure.isElement(n, 'own', cy)))
  it('FAILS /not visible/: ensure.isVisible', () => ensure.isVisible($('i'), 'own'))
  it('FAILS /disabled/: ensure.isNotDisabled', () => ensure.isNotDisabled($('input'), 'own'))
  it('FAILS /readonly/: ensure.isNotReadonly', () => ensure.isNotReadonly($('textarea'), 'own'))
  it('getByRole finds an element by its role', () => cy.getByRole('button').should('have.text', 'Save'))
  it('FAILS /never found it/: getByRole with no such element', QUICK, () => cy.getByRole('link'))
})
