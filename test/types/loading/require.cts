import cypress = require('cypress')

cypress.run({ config: cypress.defineConfig({ video: true }) })
// @ts-expect-error the setting is a boolean
cypress.defineConfig({ video: 'yes' })
