module.exports = { component: { devServer: { framework: 'vue', bundler: 'vite' } } }
