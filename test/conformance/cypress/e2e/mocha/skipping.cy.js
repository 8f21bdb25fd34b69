const ran = []
let queuedCommandRan = false
const mark = (name) => () => void ran.push(name)

const heardAsPending = []
Cypress.on('test:after:run', ({ state, title }) => void (state === 'pending' && heardAsPending.push(title)))

describe('declared', () => {
  beforeEach(mark('hook'))
  it('PENDING: with no body')
  it.skip('PENDING: with it.skip', mark('skip'))
  xit('PENDING: with xit', mark('xit'))
  it.skip('PENDING: with configuration', { retries: 1 }, mark('configured'))
  it('PENDING: for another browser', { browser: 'webkit' }, mark('webkit'))
  describe.skip('skipped', () => {
    before(mark('before'))
    it('PENDING: in a skipped suite', mark('suite'))
  })
  describe('for other browsers', { browser: ['webkit', { family: 'webkit' }] }, () => {
    it('PENDING: in a suite for them', mark('browsers'))
  })
})

describe('at run time', () => {
  it('PENDING: from the body', function () {
    this.skip()
    ran.push('after skip')
  })
  it('PENDING: from a command', function () {
    cy.then(() => this.skip())
    cy.then(mark('later command'))
  })
  it('PENDING: with commands queued', function () {
    cy.then(() => void (queuedCommandRan = true))
    this.skip()
  })
  it('PENDING: through the runnable', () => cy.then(() => cy.state('runnable').ctx.skip()))

  describe('from before', () => {
    before(function () {
      this.skip()
    })
    it('PENDING: the first', mark('first'))
    it('PENDING: the second', mark('second'))
    describe('nested', () => it('PENDING: a nested one', mark('nested')))
  })

  describe('from beforeEach', () => {
    beforeEach(function () {
      if (this.currentTest.title.startsWith('PENDING')) cy.then(() => this.skip())
    })
    it('PENDING: only that test', mark('that'))
    it('runs the next', mark('next'))
  })
})

describe('hooks around skipped tests', () => {
  const hooks = []
  const note = (name) => () => void cy.then(() => hooks.push(name))

  describe('in a suite with no other test', () => {
    before(note('before'))
    beforeEach(note('beforeEach'))
    after(note('after'))
    it.skip('PENDING: the only one', mark('only'))
  })

  describe('around a skipped suite', () => {
    before(note('outer'))
    describe.skip('inner', () => {
      before(note('inner'))
      it('PENDING: inside it', mark('inside'))
    })
  })

  describe('afterwards', () => {
    it('have run once for each suite', () => expect(hooks).to.deep.equal(['before', 'after', 'outer']))
  })
})

describe('in the end', () => {
  it('runs a test that excludes another browser', { browser: '!webkit' }, mark('not webkit'))
  it('the commands queued before a skip did not run', () => expect(queuedCommandRan).to.equal(false))
  it('listeners have heard of each skipped test once', () => {
    const titles = [
      'PENDING: with no body',
      'PENDING: in a skipped suite',
      'PENDING: from the body',
      'PENDING: the first',
    ]
    expect(heardAsPending.filter((title) => titles.includes(title))).to.deep.equal(titles)
  })
  it('nothing that was skipped ran', () => expect(ran).to.deep.equal(['next', 'not webkit']))
})
