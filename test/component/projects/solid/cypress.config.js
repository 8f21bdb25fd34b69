const { type } = require('./adapter/definition.cjs')

module.exports = { component: { devServer: { framework: type, bundler: 'vite' } } }
