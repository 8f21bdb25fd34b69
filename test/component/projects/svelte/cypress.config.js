module.exports = { component: { devServer: { framework: 'svelte', bundler: 'vite' } } }
