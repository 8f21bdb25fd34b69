/** Like Cypress's command line, it starts a binary, and has no flag that names a file for the results. */
const COMMAND_LINE = `#!/usr/bin/env node
const { spawn } = require('node:child_process')
const { version = '14.5.4' } = require('../script.json')
const [command, ...flags] = process.argv.slice(2)
if (command === 'version') console.log('Cypress package version: 14.5.4\\nCypress binary version: ' + version)
else {
  const binary = spawn(process.execPath, [require.resolve('../binary.js'), '--run-project', ...flags], { stdio: 'inherit' })
  binary.on('close', (code) => (process.exitCode = code))
}`

const BINARY = `const { writeFileSync } = require('node:fs')
const { runs, crash, visit } = require('./script.json')
const flags = process.argv.slice(3)
async function run() {
  const page = visit && (await (await fetch(visit)).text())
  writeFileSync(__dirname + '/call.json', JSON.stringify({ flags: flags.slice(0, -2), page, nodeOptions: process.env.NODE_OPTIONS }))
  if (crash) throw new Error(crash)
  runs.forEach(({ spec }, index) => console.log('  Running:  ' + spec.relative + '     (' + (index + 1) + ' of ' + runs.length + ')'))
  if (flags.at(-2) === '--output-path') writeFileSync(flags.at(-1), JSON.stringify({ runs }))
}
run()`

/**
 * The files of a package that answers as Cypress does, with the `runs` that it is given, since CI has no Cypress.
 * It leaves what it was asked in `call.json`.
 */
export function standInCypress(script, folder = 'node_modules/cypress') {
  return {
    [`${folder}/package.json`]: { name: 'cypress', version: '14.5.4' },
    [`${folder}/bin/cypress`]: COMMAND_LINE,
    [`${folder}/binary.js`]: BINARY,
    [`${folder}/script.json`]: script,
  }
}

export const specRun = (name, tests, error = null) => ({ spec: { relative: `cypress/e2e/${name}` }, tests, error })
export const passed = (...title) => ({ title, state: 'passed', displayError: null })
export const failed = (title, message) => ({
  title: [title],
  state: 'failed',
  displayError: `${message}\n    at somewhere (file.js:1:1)`,
  duration: 1500,
})
