module.exports = { fixturesFolder: 'fixtures', e2e: {} }
