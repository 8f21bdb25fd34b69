import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

const PROJECT = fileURLToPath(new URL('..', import.meta.url))
const SPECS = 'cypress/e2e'
const withSlashes = (file) => file.replaceAll('\\', '/')

export const LEYLAND = [process.execPath, path.join(PROJECT, '../../bin/leyland.js')]

/** Every spec, named by its path below cypress/e2e. */
export const listSpecs = () =>
  readdirSync(path.join(PROJECT, SPECS), { recursive: true })
    .filter((file) => /\.cy\.[jt]sx?$/.test(file))
    .map(withSlashes)
    .sort()

/** The error without its stack or the test's title, either of which could hold the expected phrase by accident. */
const messageOf = ({ displayError, title }) => (displayError ?? '').split(/\n\s+at /)[0].replaceAll(title.at(-1), '')

function readVerdicts(file) {
  const records = readFileSync(file, 'utf8').split('\n').filter(Boolean).map(JSON.parse)
  const toVerdict = (test) => ({
    title: test.title.at(-1),
    fullTitle: test.title.join(' > '),
    state: test.state,
    message: messageOf(test),
  })
  return new Map(
    records.map(({ spec, error, tests }) => [
      withSlashes(spec).slice(SPECS.length + 1),
      { error, verdicts: tests.map(toVerdict) },
    ]),
  )
}

/** Runs `specs` in a temporary copy of the project. Gives each spec's result, and all that the runner printed. */
export async function runSuite([command, ...commandArguments], specs, { onOutput, args = [] } = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), 'conformance-'))
  try {
    const project = path.join(folder, 'project')
    const verdictsFile = path.join(folder, 'verdicts.jsonl')
    cpSync(PROJECT, project, { recursive: true })
    writeFileSync(verdictsFile, '')
    const specList = specs.map((spec) => `${SPECS}/${spec}`).join(',')
    const runner = spawn(command, [...commandArguments, 'run', '--project', project, '--spec', specList, ...args], {
      cwd: project,
      env: { ...process.env, CONFORMANCE_VERDICTS: verdictsFile },
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    let output = ''
    for (const stream of [runner.stdout, runner.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        output += text
        onOutput?.(text)
      })
    }
    await once(runner, 'close')
    return { results: readVerdicts(verdictsFile), output }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** The deliberate differences from Cypress: `{ spec, reason, titles }`. */
export function readDifferences() {
  const folder = path.join(PROJECT, 'differences')
  return readdirSync(folder).flatMap((file) => JSON.parse(readFileSync(path.join(folder, file), 'utf8')))
}
