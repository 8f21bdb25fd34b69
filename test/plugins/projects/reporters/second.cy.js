describe('till', () => {
  before(() => {
    throw new Error('The till is locked.')
  })

  it('FAILS /locked/: its hook', () => {})
  it('SKIPPED: the next test', () => {})
})
