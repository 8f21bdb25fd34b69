module.exports = {
  fixturesFolder: 'fixtures',
  e2e: {
    setupNodeEvents(on, config) {
      require('cypress-localstorage-commands/plugin')(on, config)
      on('task', { echo: (value) => value, refuse: () => Promise.reject(new Error('The task refused.')) })
    },
  },
}
