import { join } from 'node:path'
import { globSync } from 'tinyglobby'
import { readBytes, SAVE_AS_UTF8 } from '../../system/files'
import { decodeText } from '../../system/text'
import { messageOf } from '../../system/values'
import { ADVICE, type Advice } from './advice'
import { DIFFERENCES } from './differences'

export interface Finding extends Pick<Advice, 'kind' | 'text' | 'since'> {
  /** From the project's root. */
  file: string
  line: number
}

const SCRIPTS = '{js,jsx,ts,tsx,mjs,cjs,mts,cts,coffee}'
const USUAL_FILES = [
  ...[`cypress/**/*.${SCRIPTS}`, `**/*.cy.${SCRIPTS}`, `{cypress,leyland}*.config.${SCRIPTS}`, 'package.json'],
  ...['.github/workflows/*.{yml,yaml}', '.gitlab-ci.yml', '.circleci/config.yml', 'circle.yml'],
]
/** `specPattern` is known only to code that runs the config. These count if they call Cypress. */
const POSSIBLE_FILES = [`**/*[._-]{spec,test}.${SCRIPTS}`, `**/{cypress,e2e,integration,specs,support}/**/*.${SCRIPTS}`]
const NOT_SOURCE = ['**/node_modules/**', '**/{dist,coverage}/**']
const CALLS_CYPRESS = /\bcy\s*\.\w+\(|\bCypress\.\w/
const COMMENT_LINE = /^[ \t]*(\/\/|\/?\*|#).*/gm

function findingsInText(file: string, source: string, advice: Advice[]): Finding[] {
  const code = source.replace(COMMENT_LINE, '')
  const lineAt = (index: number): number => code.slice(0, index).split('\n').length
  const isSpec = /\bcy\s*\.\w+\(/.test(code)
  return advice
    .filter(({ isForSpecs }) => isSpec || !isForSpecs)
    .flatMap(({ pattern, kind, text, since }) => {
      const lines = [...code.matchAll(new RegExp(pattern, 'gm'))].map(({ index }) => lineAt(index))
      return [...new Set(lines)].map((line) => ({ file, line, kind, text, since }))
    })
    .sort((a, b) => a.line - b.line)
}

function findingsIn(projectRoot: string, file: string, isCertain: boolean, advice: Advice[]): Finding[] {
  const unchecked = (text: string): Finding[] => (isCertain ? [{ file, line: 1, kind: 'unsupported', text }] : [])
  if (file.endsWith('.coffee')) return unchecked('CoffeeScript needs a `file:preprocessor`.')
  let source: string
  try {
    source = decodeText(readBytes(join(projectRoot, file)), file, SAVE_AS_UTF8)
  } catch (error) {
    return unchecked(`It could not be checked. ${messageOf(error)}`)
  }
  return isCertain || CALLS_CYPRESS.test(source) ? findingsInText(file, source, advice) : []
}

/** The lines that Leyland can't run or runs otherwise, or that later Cypress versions do. `globs` name more files. */
export function findIssues(projectRoot: string, globs: string[], version: string): Finding[] {
  const certain = new Set(globSync([...USUAL_FILES, ...globs], { cwd: projectRoot, ignore: ['**/node_modules/**'] }))
  const possible = globSync(POSSIBLE_FILES, { cwd: projectRoot, ignore: NOT_SOURCE })
  const isText = (file: string): boolean => /\.([cm]?[jt]sx?|coffee|ya?ml)$|^package\.json$/.test(file)
  const advice = [...ADVICE, ...DIFFERENCES].filter(({ since }) => since === undefined || since > parseInt(version))
  return [...new Set([...certain, ...possible])]
    .filter(isText)
    .sort()
    .flatMap((file) => findingsIn(projectRoot, file, certain.has(file), advice))
}
