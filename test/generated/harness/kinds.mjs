import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'

const KINDS = fileURLToPath(new URL('../kinds', import.meta.url))
const ANSWERS = fileURLToPath(new URL('../answers', import.meta.url))

export const kindNames = () => (existsSync(KINDS) ? readdirSync(KINDS) : [])

export async function loadKind(name) {
  const folder = join(KINDS, name)
  const { cases, config, differences = [] } = await import(pathToFileURL(join(folder, 'cases.mjs')).href)
  const sample = (seed, count) => JSON.parse(JSON.stringify(fc.sample(cases, { seed, numRuns: count, unbiased: true })))
  return { name, folder, config, differences, sample, answerFile: join(ANSWERS, `${name}.json`) }
}

/** Tells whether recorded answers are to these cases. */
export const fingerprintOf = (cases) => createHash('sha256').update(JSON.stringify(cases)).digest('hex').slice(0, 16)

export const readAnswers = (file) => JSON.parse(readFileSync(file, 'utf8'))

/** One answer a line, so that a diff shows which have changed. Cypress's messages are its own, and aren't kept. */
export function writeAnswers(file, { seed, cases, answers }) {
  const lines = answers.map(({ verdict, notes }) => JSON.stringify({ verdict, notes }))
  const head = JSON.stringify({ seed, fingerprint: fingerprintOf(cases) }).slice(0, -1)
  writeFileSync(file, `${head},"answers":[\n${lines.join(',\n')}\n]}\n`)
}

/** The cases on which the runners differ. `reason` is set where that is deliberate. */
export function differencesIn(kind, cases, ofCypress, ofLeyland) {
  return cases.flatMap((testCase, index) => {
    const [cypress, leyland] = [ofCypress[index], ofLeyland[index]]
    if (cypress.verdict === leyland.verdict && isDeepStrictEqual(cypress.notes, leyland.notes)) return []
    const reason = kind.differences.find(({ covers }) => covers(testCase, cypress, leyland))?.reason
    return [{ index, testCase, cypress, leyland, reason }]
  })
}

export function describeDifference({ index, testCase, cypress, leyland }) {
  const [given, expected, actual] = [testCase, cypress, leyland].map((value) => JSON.stringify(value))
  return `case ${index}: ${given}\n  Cypress: ${expected}\n  Leyland: ${actual}`
}
