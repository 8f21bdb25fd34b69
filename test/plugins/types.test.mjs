import assert from 'node:assert/strict'
import { readdirSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { test } from 'node:test'
import { PACKAGE_ROOT } from '../support/cli.mjs'
import { makeFolder } from '../support/project.mjs'
import { installFolder } from '../../scripts/install-folder.mjs'

// The product's own TypeScript, and not the one that a plugin happens to install.
const ts = createRequire(join(PACKAGE_ROOT, 'package.json'))('typescript')
const CASES = join(PACKAGE_ROOT, 'test/plugins/types')

test("a spec and a config that use the plugins' types compile against ours", async () => {
  await installFolder('test/plugins')
  // The plugins ask for the types of `cypress`, so Leyland goes by that name.
  const alias = makeFolder()
  symlinkSync(PACKAGE_ROOT, alias.path('cypress'), 'junction')
  const files = readdirSync(CASES).map((file) => join(CASES, file))
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'es2022',
    module: 'preserve',
    types: ['cypress'],
    typeRoots: [alias.root],
  }
  const { options, fileNames } = ts.parseJsonConfigFileContent({ files, compilerOptions }, ts.sys, CASES)
  const host = ts.createCompilerHost(options)
  const program = ts.createProgram(fileNames, options, host)
  // A plugin's declarations are checked too: a name of Cypress's that we lack would silently become `any`.
  const checked = program
    .getSourceFiles()
    .filter(({ fileName, text }) => fileName.includes('test/plugins/') && /\b(Cypress|cy)\b/.test(text))
  const errors = checked.flatMap((file) => program.getSemanticDiagnostics(file))
  assert.equal(ts.formatDiagnostics(errors, host), '')
})
