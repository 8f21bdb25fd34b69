const { defineComponentFramework } = require('cypress')

const solid = {
  ...{ type: 'solid-js', name: 'Solid', package: 'solid-js', installer: 'solid-js' },
  ...{ description: 'The library itself', minVersion: '^1.6.0' },
}

module.exports = defineComponentFramework({
  type: 'cypress-ct-solid',
  name: 'Solid',
  supportedBundlers: ['vite'],
  detectors: [solid],
  dependencies: () => [solid],
})
