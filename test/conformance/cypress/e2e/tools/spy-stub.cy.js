import { QUICK, render } from '../../support/helpers'

const maths = { double: (n) => n * 2, limit: 1 }

describe('spy and stub', () => {
  it('a spy calls through, and exists at once', () => {
    const spy = cy.spy(maths, 'double')
    expect(maths.double(2)).to.equal(4)
    expect(spy).to.be.calledOnceWith(2).and.returned(4)
  })
  it('a stub answers by its arguments', () => {
    const stub = cy.stub(maths, 'double').log(false).returns(0)
    stub.withArgs(1).as('one').returns(9)
    expect([maths.double(1), maths.double(2)]).to.deep.equal([9, 0])
    cy.get('@one').should('be.calledOnce')
  })
  it('a stub takes a replacement as its third argument', () => {
    cy.stub(maths, 'double', (n) => n + 1)
    expect(maths.double(5)).to.equal(6)
  })
  it('a stub replaces a value', () => {
    cy.stub(maths, 'limit').value(7)
    expect(maths.limit).to.equal(7)
  })
  it('both are restored after their test', () => expect([maths.double(5), maths.limit]).to.deep.equal([10, 1]))
  it('a stub resolves', () => cy.wrap(cy.stub().resolves(3)()).should('equal', 3))
  it('with a Bluebird promise', () => {
    const stub = cy.stub().resolves(3)
    stub.withArgs('other').resolves(4)
    for (const promise of [stub(), stub('other')]) expect(promise).to.be.instanceOf(Cypress.Promise)
  })
  it('a third argument replaces a value', () => {
    cy.stub(maths, 'limit', 5)
    expect(maths.limit).to.equal(5)
  })
  it('an alias is on this at once', function () {
    expect(cy.stub().as('stub')).to.equal(this.stub)
  })
  it('a stub reaches the app before it loads', () => {
    cy.on('window:before:load', (win) => cy.stub(win, 'prompt').as('prompt').returns('Ada'))
    render('<script>document.title = prompt("Name?")</script>').title().should('equal', 'Ada')
    cy.get('@prompt').should('be.calledWith', 'Name?').its('callCount').should('equal', 1)
  })
  it('FAILS /nope/: a missing method', () => void cy.stub(maths, 'nope'))
  it('FAILS /already wrapped/: twice on one method', () => void [cy.spy(maths, 'double'), cy.spy(maths, 'double')])
  it('FAILS /called/: a spy on the window before a load', QUICK, () => {
    cy.visit('/').then((win) => void cy.spy(win.console, 'log').as('log'))
    render('<script>console.log(1)</script>').get('@log').should('be.called')
  })
})
