const { appendFileSync } = require('node:fs')
const { startServers } = require('./harness/servers')
const { tasks } = require('./harness/tasks')

function recordVerdicts(spec, results) {
  const file = process.env.CONFORMANCE_VERDICTS
  if (!file) return
  const tests = (results.tests ?? []).map(({ title, state, displayError }) => ({ title, state, displayError }))
  appendFileSync(file, JSON.stringify({ spec: spec.relative, error: results.error, tests }) + '\n')
}

module.exports = {
  defaultCommandTimeout: 2000,
  screenshotOnRunFailure: false,
  e2e: {
    experimentalOriginDependencies: true,
    async setupNodeEvents(on, config) {
      const { baseUrl, ...origins } = await startServers()
      on('task', tasks)
      on('after:spec', recordVerdicts)
      return { ...config, baseUrl, env: { ...config.env, ...origins } }
    },
  },
}
