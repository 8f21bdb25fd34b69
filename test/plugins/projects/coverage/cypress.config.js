const webpackPreprocessor = require('@cypress/webpack-preprocessor')

const instrument = {
  test: /\.js$/,
  include: /[\\/]app[\\/]/,
  loader: 'babel-loader',
  options: { plugins: ['istanbul'] },
}

module.exports = {
  expose: { codeCoverage: { exclude: [] } },
  e2e: {
    supportFile: 'support.js',
    setupNodeEvents(on, config) {
      require('@cypress/code-coverage/task')(on, config)
      const webpackOptions = {
        mode: 'development',
        resolve: { alias: { '@app': `${config.projectRoot}/app` } },
        module: { rules: [instrument] },
      }
      on('file:preprocessor', webpackPreprocessor({ webpackOptions }))
      on('task', {
        instrumented: (file) => require('@babel/core').transformFileSync(file, instrument.options).code,
      })
      // As in a project of unit tests, which has no server.
      return { ...config, baseUrl: null }
    },
  },
}
