import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { Argument, Command } from 'commander'
import { LEYLAND } from '../conformance/harness/suite.mjs'
import { describeDifference, differencesIn, fingerprintOf, kindNames } from './harness/kinds.mjs'
import { loadKind, readAnswers, writeAnswers } from './harness/kinds.mjs'
import { runCases } from './harness/run-cases.mjs'

const program = new Command('compare')
  .description('Runs generated cases on Cypress and on Leyland, and lists those on which they differ.')
  .addArgument(new Argument('<kind>').choices(kindNames()))
  .option('--cypress <path>', 'a Cypress executable; without it, the recorded answers are used')
  .option('--seed <number>', 'which cases', Number, 1)
  .option('--count <number>', 'how many', Number, 250)
  .option('--record', "replace the recorded answers with this run's")
  .option('--answers <file>', "keep Cypress's answers in this file, or take them from it")
  .option('--only <indexes...>', 'run only these cases on Leyland')
  .option('--show <number>', 'the most differences to print', Number, 15)
  .parse()
const options = program.opts()
const kind = await loadKind(program.args[0])

async function askCypress() {
  const cases = kind.sample(options.seed, options.count)
  const kept = options.answers && existsSync(options.answers) && readAnswers(options.answers)
  const isKept = kept?.fingerprint === fingerprintOf(cases)
  const answers = isKept ? kept.answers : await runCases([resolve(options.cypress)], kind, cases)
  if (options.answers) writeAnswers(options.answers, { seed: options.seed, cases, answers })
  if (options.record) writeAnswers(kind.answerFile, { seed: options.seed, cases, answers })
  return { cases, answers }
}

function recall() {
  const { seed, fingerprint, answers } = readAnswers(options.answers ?? kind.answerFile)
  const cases = kind.sample(seed, answers.length)
  if (fingerprint !== fingerprintOf(cases)) program.error('The cases have changed. Record again with --cypress.')
  return { cases, answers }
}

const { cases, answers } = options.cypress ? await askCypress() : recall()
const indexes = options.only?.map(Number) ?? [...cases.keys()]
const chosen = (list) => indexes.map((index) => list[index])
const ofLeyland = await runCases(LEYLAND, kind, chosen(cases))
const differences = differencesIn(kind, chosen(cases), chosen(answers), ofLeyland)
const unlisted = differences.filter(({ reason }) => !reason)
for (const one of unlisted.slice(0, options.show))
  console.log(describeDifference({ ...one, index: indexes[one.index] }))
const failing = chosen(answers).filter(({ verdict }) => verdict === 'failed').length
const listed = differences.length - unlisted.length
console.log(
  `${indexes.length} cases (${failing} fail on Cypress): ${listed} differ as listed, ${unlisted.length} unlisted`,
)
process.exitCode = unlisted.length > 0 ? 1 : 0
