module.exports = { component: { devServer: { framework: 'cypress-ct-lit', bundler: 'vite' } } }
