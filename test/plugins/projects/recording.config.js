// The config of the project in the current folder, with shared settings and its results saved to runs.json.
const { writeFileSync } = require('node:fs')
const { resolve } = require('node:path')

const own = require(resolve('cypress.config.js'))

module.exports = {
  screenshotOnRunFailure: false,
  ...own,
  e2e: {
    specPattern: '*.cy.js',
    supportFile: false,
    ...own.e2e,
    setupNodeEvents(on, config) {
      on('after:run', ({ runs }) => writeFileSync('runs.json', JSON.stringify(runs)))
      return own.e2e.setupNodeEvents?.(on, config)
    },
  },
}
