import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { globSync } from 'tinyglobby'
import ts from 'typescript'
import { PACKAGE_ROOT } from './support/cli.mjs'

const parse = (pattern) =>
  globSync(pattern, { cwd: PACKAGE_ROOT, absolute: true }).map((file) =>
    ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest),
  )

function* nodesOf(node) {
  yield node
  const children = []
  node.forEachChild((child) => void children.push(child))
  for (const child of children) yield* nodesOf(child)
}

/** The members of an interface in the published `Cypress` namespace, those that it inherits from ours included. */
function membersOf(name) {
  const entry = join(PACKAGE_ROOT, 'types/index.d.ts')
  const program = ts.createProgram([entry], { types: [], moduleResolution: ts.ModuleResolutionKind.Node10 })
  const checker = program.getTypeChecker()
  const namespace = checker.resolveName('Cypress', undefined, ts.SymbolFlags.Namespace, false)
  const symbol = checker.getExportsOfModule(namespace).find((member) => member.name === name)
  return checker
    .getDeclaredTypeOfSymbol(symbol)
    .getProperties()
    .map((member) => member.name)
}

const commands = membersOf('Chainable')

test('every command in the types has a spec, in the conformance suite if Cypress has it too', () => {
  const nodes = parse([
    'test/{conformance,sources,beyond}/cypress/e2e/**/*.cy.js',
    'test/setup/old-project/cypress/integration/*.js',
    'examples/*/cypress/e2e/*.cy.js',
  ]).flatMap((file) => [...nodesOf(file)])
  // Specs call a command by name, or list it in a row of a table of cases.
  const called = new Set([
    ...nodes.filter(ts.isCallExpression).map(({ expression }) => expression.name?.text),
    ...nodes
      .filter(ts.isArrayLiteralExpression)
      .flatMap(({ elements }) => elements.filter(ts.isStringLiteral).map(({ text }) => text)),
  ])
  assert.ok(commands.length > 80)
  assert.deepEqual(
    commands.filter((name) => !called.has(name)),
    [],
  )
})

test('every command is listed in the compatibility page', () => {
  const page = readFileSync(join(PACKAGE_ROOT, 'docs/compatibility.md'), 'utf8')
  const list = /^## Commands$(.*?)^### /ms.exec(page)[1]
  assert.deepEqual(
    commands.filter((name) => !list.includes(`\`${name}\``)),
    [],
  )
})
