const ran = []
const leftOut = () => assert.fail('this should have been left out')

it('left out at the root', leftOut)

describe('left out', () => {
  before(leftOut)
  it('with its suite', leftOut)
})

describe('with an only test', () => {
  beforeEach(() => void ran.push('hook'))
  it('left out', leftOut)
  it.only('runs', () => void ran.push('test'))
  it.only('FAILS /after 50ms/: keeps its configuration', { defaultCommandTimeout: 50 }, () => cy.get('#none'))
})

describe.only('an only suite', () => {
  it('runs its tests', () => void ran.push('suite'))
  it.skip('PENDING: still skips', leftOut)
  describe('nested', () =>
    it('ran the chosen ones', () => expect(ran).to.deep.equal(['hook', 'test', 'hook', 'suite'])))
})
