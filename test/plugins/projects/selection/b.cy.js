it('FAILS /no change/: pays', { tags: ['@smoke'] }, () => expect.fail('no change'))
it('prints', () => expect('receipt').to.have.length(7))
