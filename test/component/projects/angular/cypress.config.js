module.exports = { component: { supportFile: false, devServer: { framework: 'angular', bundler: 'webpack' } } }
