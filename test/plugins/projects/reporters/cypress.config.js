module.exports = {
  screenshotOnRunFailure: true,
  reporter: 'cypress-multi-reporters',
  reporterOptions: {
    reporterEnabled: 'spec, mocha-junit-reporter, cypress-mochawesome-reporter',
    mochaJunitReporterReporterOptions: { mochaFile: 'junit/[hash].xml' },
    cypressMochawesomeReporterReporterOptions: {
      reportDir: 'report',
      saveJson: true,
      embeddedScreenshots: true,
      inlineAssets: true,
    },
  },
  e2e: {
    supportFile: 'support.js',
    setupNodeEvents: (on) => require('cypress-mochawesome-reporter/plugin')(on),
  },
}
