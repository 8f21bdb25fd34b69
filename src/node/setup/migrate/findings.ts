import { join } from 'node:path'
import { globSync } from 'tinyglobby'
import { readBytes, SAVE_AS_UTF8 } from '../../system/files'
import { decodeText } from '../../system/text'
import { messageOf } from '../../system/values'
import { ADVICE } from './advice'

export interface Finding {
  /** From the project's root, with the line. */
  place: string
  text: string
  since?: number
}

const SCRIPTS = '{js,jsx,ts,tsx,mjs,cjs,mts,cts,coffee}'
const USUAL_FILES = [
  ...[`cypress/**/*.${SCRIPTS}`, `**/*.cy.${SCRIPTS}`, `{cypress,leyland}.config.${SCRIPTS}`, 'package.json'],
  ...['.github/workflows/*.{yml,yaml}', '.gitlab-ci.yml', '.circleci/config.yml', 'circle.yml'],
]
const COMMENT = /^\s*(\/\/|\/?\*|#)/

function findingsIn(projectRoot: string, file: string, major: number): Finding[] {
  if (file.endsWith('.coffee')) return [{ place: `${file}:1`, text: 'CoffeeScript needs a `file:preprocessor`.' }]
  let lines: string[]
  try {
    lines = decodeText(readBytes(join(projectRoot, file)), file, SAVE_AS_UTF8).split('\n')
  } catch (error) {
    return [{ place: `${file}:1`, text: `It could not be checked. ${messageOf(error)}` }]
  }
  const relevant = ADVICE.filter(({ since }) => since === undefined || since > major)
  return lines.flatMap((line, index) =>
    relevant
      .filter(({ pattern }) => !COMMENT.test(line) && pattern.test(line))
      .map(({ text, since }) => ({ place: `${file}:${index + 1}`, text, since })),
  )
}

/** The lines that later Cypress versions treat otherwise, or that Leyland can't run. `globs` name more files. */
export function findIssues(projectRoot: string, globs: string[], version: string): Finding[] {
  const files = globSync([...USUAL_FILES, ...globs], { cwd: projectRoot, ignore: ['**/node_modules/**'], dot: false })
  const isText = (file: string): boolean => /\.([cm]?[jt]sx?|coffee|ya?ml)$|^package\.json$/.test(file)
  return files
    .filter(isText)
    .sort()
    .flatMap((file) => findingsIn(projectRoot, file, parseInt(version)))
}
