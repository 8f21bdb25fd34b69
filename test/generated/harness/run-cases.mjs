import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'

const CASES_IN_A_SPEC = 250
const SERVERS = fileURLToPath(new URL('../../conformance/harness/servers.js', import.meta.url))
const DECLARE = fileURLToPath(new URL('declare.js', import.meta.url))
const MANIFEST = { private: true, leyland: { cypressVersion: '14.5.4' } }

function configText(config) {
  const options = { supportFile: false, testIsolation: false, screenshotOnRunFailure: false, ...config }
  return `module.exports = { e2e: {
    ...${JSON.stringify(options)},
    async setupNodeEvents(on, config) {
      const { baseUrl, ...origins } = await require(${JSON.stringify(SERVERS)}).startServers()
      return { ...config, baseUrl, env: { ...config.env, ...origins } }
    },
  } }`
}

/** Gives the files that the specs will write their answers to. */
function layOut(project, kind, cases) {
  mkdirSync(join(project, 'cypress/e2e'), { recursive: true })
  cpSync(kind.folder, join(project, 'kind'), { recursive: true })
  cpSync(DECLARE, join(project, 'declare.js'))
  writeFileSync(join(project, 'package.json'), JSON.stringify(MANIFEST))
  writeFileSync(join(project, 'cypress.config.js'), configText(kind.config))
  const answerFiles = []
  for (let start = 0; start < cases.length; start += CASES_IN_A_SPEC) {
    const answerFile = `answers-${start}.json`
    const batch = JSON.stringify(cases.slice(start, start + CASES_IN_A_SPEC))
    const spec = `import { declare } from '../../declare.js'
      import * as kind from '../../kind/observe.js'
      declare(kind, JSON.parse(${JSON.stringify(batch)}), '${answerFile}')`
    writeFileSync(join(project, `cypress/e2e/cases-${start}.cy.js`), spec)
    answerFiles.push(join(project, answerFile))
  }
  return answerFiles
}

/** Runs the cases with a runner's command. Gives `{ verdict, notes, message }` for each. */
export async function runCases([command, ...args], kind, cases) {
  const project = mkdtempSync(join(tmpdir(), 'generated-'))
  try {
    const answerFiles = layOut(project, kind, cases)
    // Drawing its command log would make Cypress ten times slower.
    const env = { ...process.env, CYPRESS_NO_COMMAND_LOG: '1' }
    const runner = spawn(command, [...args, 'run'], { cwd: project, env, stdio: ['ignore', 'pipe', 'pipe'] })
    const [stdout, stderr] = await Promise.all([text(runner.stdout), text(runner.stderr), once(runner, 'close')])
    const answers = answerFiles.filter(existsSync).flatMap((file) => JSON.parse(readFileSync(file, 'utf8')))
    if (answers.length === cases.length) return answers
    throw new Error(`${command} answered ${answers.length} of ${cases.length} cases:\n${stdout.slice(-4000)}${stderr}`)
  } finally {
    rmSync(project, { recursive: true, force: true })
  }
}
