import { double } from '@app/prices'

it('doubles', () => {
  expect(double(2)).to.equal(4)
})

it('FAILS /expected 6 to equal 7/: a wrong price', () => {
  expect(double(3)).to.equal(7)
})
