module.exports = {
  e2e: {
    supportFile: 'support.js',
    setupNodeEvents(on, config) {
      require('cypress-split')(on, config)
      return require('@cypress/grep/plugin').plugin(config)
    },
  },
}
