import assert from 'node:assert/strict'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

const PACKAGE = fileURLToPath(new URL('..', import.meta.url))
const CASES = join(PACKAGE, 'test/types')
const DEFAULTS = { strict: true, noEmit: true, skipLibCheck: true, target: 'es2020', lib: ['es2020'], types: [] }
const NODE_NEXT = { module: 'nodenext' }
const BUNDLER = { module: 'esnext', moduleResolution: 'bundler' }
const COMMON_JS = { module: 'commonjs', moduleResolution: 'node10', esModuleInterop: true }

const parsedFiles = new Map()

/** Compiles files of `test/types` in a project that has this package installed as `name`, and prints the errors. */
function compile(t, name, files, compilerOptions) {
  const project = mkdtempSync(join(tmpdir(), 'leyland-types-'))
  t.after(() => rmSync(project, { recursive: true }))
  cpSync(CASES, project, { recursive: true })
  mkdirSync(join(project, 'node_modules'))
  symlinkSync(PACKAGE, join(project, 'node_modules', name), 'junction')

  const config = { files, compilerOptions: { ...DEFAULTS, ...compilerOptions } }
  const { options, fileNames, errors } = ts.parseJsonConfigFileContent(config, ts.sys, project)
  const host = ts.createCompilerHost(options)
  const parse = host.getSourceFile
  host.getCurrentDirectory = () => project
  // Parsing the libraries' types is most of the time, and they are the same in every project.
  host.getSourceFile = (file, ...rest) => {
    const key = `${options.moduleResolution}:${options.module}:${file}`
    if (!parsedFiles.has(key)) parsedFiles.set(key, parse(file, ...rest))
    return parsedFiles.get(key)
  }
  const program = ts.createProgram(fileNames, options, host)
  const ours = program.getSourceFiles().filter((file) => !file.fileName.includes('/node_modules/'))
  const found = ours.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ])
  return ts.formatDiagnostics([...errors, ...program.getOptionsDiagnostics(), ...found], host)
}

const loading = (...files) => files.map((file) => `loading/${file}`)

test('specs, custom commands and configuration compile, and mistakes in them do not', (t) => {
  const files = readdirSync(CASES).filter((file) => file.endsWith('.ts'))
  assert.equal(compile(t, 'leyland', files, { ...BUNDLER, types: ['leyland'], skipLibCheck: false }), '')
})

test('the globals are missing until the types are loaded', (t) => {
  assert.match(compile(t, 'leyland', loading('globals.ts'), BUNDLER), /Cannot find name 'cy'/)
})

for (const [title, name, files, options] of [
  [
    'by `types`, with no package called cypress',
    'leyland',
    ['import.mts', 'require.cts'],
    { ...NODE_NEXT, types: ['leyland'] },
  ],
  ['by a reference comment, without `strict`', 'leyland', ['reference.ts'], { ...COMMON_JS, strict: false }],
  ['by an import of leyland', 'leyland', ['own-name.mts'], NODE_NEXT],
  ['under the alias, by `types`', 'cypress', ['import.mts'], { ...BUNDLER, types: ['cypress'] }],
  ['under the alias, by a reference comment', 'cypress', ['reference-alias.ts'], BUNDLER],
  ['under the alias, by an import', 'cypress', ['import.mts', 'require.cts'], NODE_NEXT],
  ['under the alias, by an import of net-stubbing', 'cypress', ['net-stubbing.ts'], COMMON_JS],
]) {
  test(`the types load ${title}`, (t) => {
    assert.equal(compile(t, name, loading('globals.ts', ...files), options), '')
  })
}
