it('counts', () => expect(1 + 1).to.equal(2))
