module.exports = {
  e2e: {
    supportFile: 'support.js',
    setupNodeEvents(on, config) {
      require('cypress-terminal-report/src/installLogsPrinter')(on, {
        printLogsToConsole: 'onFail',
        printLogsToFile: 'always',
        includeSuccessfulHookLogs: true,
        outputRoot: config.projectRoot,
        outputTarget: { 'logs.json': 'json' },
      })
    },
  },
}
