import path from 'node:path'
import { Command, Option } from 'commander'
import { minimatch } from 'minimatch'
import { expectationOf, faultOf, mismatchOf } from '../test/conformance/harness/expectation.mjs'
import { LEYLAND, listSpecs, readDifferences, runSuite } from '../test/conformance/harness/suite.mjs'

const program = new Command('compare-with-cypress')
  .description('Runs the conformance suite on Cypress and on Leyland, and lists the verdicts that differ.')
  .argument('[cypress]', 'the path of a Cypress executable')
  .option('--spec <globs...>', 'only these specs, below cypress/e2e: "queries/*"', ['**'])
  .addOption(new Option('--only <runner>', 'check one runner against the titles').choices(['cypress', 'leyland']))
  .option('--verbose', "show the runners' own output")
  .parse()
const options = program.opts()
const [cypress] = program.args

if (!cypress && options.only !== 'leyland') program.error('Give the path of Cypress, or use --only leyland.')
const specs = listSpecs().filter((spec) => options.spec.some((glob) => minimatch(spec, glob)))
if (specs.length === 0) program.error(`No spec below cypress/e2e matches ${options.spec.join(' or ')}.`)

async function run(name, command) {
  const started = Date.now()
  const onOutput = options.verbose ? (text) => process.stdout.write(text) : undefined
  const { results, output } = await runSuite(command, specs, { onOutput })
  if (results.size === 0) program.error(`${name} ran no spec:\n${output}`)
  const verdicts = [...results.values()].flatMap((result) => result.verdicts)
  const failing = verdicts.filter(({ title }) => expectationOf(title).state === 'failed').length
  const seconds = Math.round((Date.now() - started) / 1000)
  console.log(`${name}: ${verdicts.length} tests (${failing} must fail) in ${results.size} specs, ${seconds} s`)
  return { name, results }
}

const runs = []
if (options.only !== 'leyland') runs.push(await run('Cypress', [path.resolve(cypress)]))
if (options.only !== 'cypress') runs.push(await run('Leyland', LEYLAND))

const differences = readDifferences()
let problems = 0

function report(heading, details, { deliberate = false } = {}) {
  if (!deliberate) problems++
  console.log(`\n${deliberate ? 'deliberate' : 'MISMATCH'}  ${heading}`)
  for (const detail of details) console.log(detail.replace(/\n+/g, '\n').replace(/^/gm, '    '))
}

/** A listed difference excuses Cypress alone: the titles state what Leyland must do. */
function judge(spec, { title, fullTitle }) {
  const outcomes = runs.map(({ name, results }) => {
    const verdict = results.get(spec).verdicts.find((other) => other.fullTitle === fullTitle)
    return { name, mismatch: verdict ? mismatchOf(verdict) : 'did not report this test' }
  })
  const departing = outcomes.filter(({ mismatch }) => mismatch)
  const listed = differences.find((difference) => difference.spec === spec && difference.titles.includes(title))
  const heading = `${spec}: ${fullTitle}`
  if (departing.length > 0) {
    const deliberate = Boolean(listed) && departing.every(({ name }) => name === 'Cypress')
    const details = outcomes.map(({ name, mismatch }) => `${name}: ${mismatch ?? 'as the title says'}`)
    report(heading, deliberate ? [listed.reason, details[0].split('\n')[0]] : details, { deliberate })
  } else if (listed && options.only !== 'leyland') {
    console.log(`\nnote  ${heading}\n    Listed as a difference, but this Cypress does as the title says.`)
  }
}

for (const spec of specs) {
  const faulty = runs.filter(({ results }) => faultOf(results.get(spec)))
  for (const { name, results } of faulty) report(spec, [`${name}: ${faultOf(results.get(spec))}`])
  if (faulty.length > 0) continue
  const verdicts = runs.flatMap(({ results }) => results.get(spec).verdicts)
  for (const verdict of new Map(verdicts.map((one) => [one.fullTitle, one])).values()) judge(spec, verdict)
}

console.log(`\n${problems} unexplained ${problems === 1 ? 'mismatch' : 'mismatches'}`)
process.exitCode = problems > 0 ? 1 : 0
