describe('basket', { tags: '@smoke' }, () => {
  it('adds', () => expect(1 + 1).to.equal(2))
  it('takes its time', { tags: '@slow' }, () => expect(2).to.equal(2))
})
