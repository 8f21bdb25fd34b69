import '@app/missing'

it('never runs', () => {})
