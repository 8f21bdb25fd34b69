require('cypress-terminal-report/src/installLogsCollector')({
  enableExtendedCollector: Cypress.env('control') === 'extended',
  xhr: { printBody: true },
})
