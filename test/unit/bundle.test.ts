import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { runInNewContext } from 'node:vm'
import { BuildError, Bundler, locateError, type Script } from '../../src/node/bundle/index'
import { makeFolder } from '../support/project.mjs'

type Files = Record<string, unknown>

const bundlerFor = (projectRoot: string, preprocess?: (file: string, output: string) => Promise<string>) =>
  new Bundler({ projectRoot, supportFile: false, version: '15.21.0' }, preprocess)

/** Gives what the script passed to `report`. */
function evaluate({ url, bundle }: Script): unknown {
  let reported: unknown
  const report = (value: unknown) => (reported = JSON.parse(JSON.stringify(value)))
  runInNewContext(bundle.code, { report, setTimeout, console }, { filename: `http://localhost:1${url}` })
  return reported
}

/** The first file is the spec. */
async function build(files: Files) {
  const folder = makeFolder(files)
  const [script] = await bundlerFor(folder.root).scriptsFor(folder.path(Object.keys(files)[0]))
  return { script, root: folder.root }
}

function failureOf(script: Script, root: string) {
  try {
    evaluate(script)
  } catch (thrown) {
    const { name, message, stack = '' } = thrown as Error
    return locateError({ name, message, stack }, [script], root)
  }
  assert.fail('The script did not throw.')
}

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')

const CASES: Record<string, [Files, unknown]> = {
  'JSX in a .js file': [{ 'a.js': 'const React = { createElement: (tag) => tag }; report(<b />)' }, 'b'],
  'tsconfig paths, decorators and fields without a value': [
    {
      'a.ts': `import { one } from '@lib/one'; import { Shape } from './types'
        const seen: string[] = []; const mark = (_: object, key: string) => void seen.push(key)
        class A { unset: Shape; @mark set = one }; report([Object.keys(new A()), seen])`,
      'types.ts': 'export interface Shape {}',
      'lib/one.ts': 'export const one: number = 1',
      'base.json': { compilerOptions: { experimentalDecorators: true, paths: { '@lib/*': ['./lib/*'] } } },
      'tsconfig.json': '{ "extends": "./base.json", /* comment */ }',
    },
    [['set'], ['set']],
  ],
  'import beside module.exports, in a package of type module': [
    {
      'a.js': "import b from './b'; import * as c from './c'; import d from './d.mjs'; report([b, c.x, c.y, d])",
      'b.js': "import { x } from './c'; module.exports = { x }",
      'c.js': 'export const x = 1; exports.y = 2',
      'd.mjs': "import e from './e'; export default e",
      'e.js': 'export default 5',
      'package.json': { type: 'module' },
    },
    [{ x: 1 }, 1, 2, 5],
  ],
  'a function replaced on a namespace, as cy.stub does': [
    {
      'a.js': `import * as b from './b'; import { use } from './c'
        const { value } = Object.getOwnPropertyDescriptor(b, 'f'); b.f = () => 2; report([typeof value, use(), typeof b.absent])`,
      'b.js': 'export const f = () => 1',
      'c.js': "import { f } from './b'; export const use = () => f()",
    },
    ['function', 2, 'undefined'],
  ],
  'a live binding': [
    {
      'a.js': "import { f, swap } from './b'; swap(); report(f())",
      'b.js': 'export let f = () => 1; export const swap = () => (f = () => 2)',
    },
    2,
  ],
  'require of a lone default export': [
    {
      'a.js': "import B from './b'; report([require('./b').n, require('./b').default.n, B.n])",
      'b.js': 'export default { n: 1 }',
    },
    [1, 1, 1],
  ],
  'strict JavaScript, sloppy dependencies and TypeScript scripts': [
    {
      'a.js': "report([typeof this, (function () { return !this })(), require('old'), require('./b')])",
      'b.ts': 'undeclared = 3; module.exports = undeclared',
      'node_modules/old/index.js': 'with ({ n: 010 }) module.exports = n',
    },
    ['undefined', true, 8, 3],
  ],
  "Node's globals": [
    {
      'in/a.js':
        "report([__dirname, __filename, process.env, process.env.NODE_ENV, Buffer.from('a').toString('hex'), global === globalThis])",
    },
    ['in', 'in/a.js', {}, 'development', '61', true],
  ],
  "Node's modules": [
    {
      'a.js': `import { join } from 'node:path'; import { readFileSync } from 'fs'; import { Readable } from 'stream'
        require('assert').ok(require('events').EventEmitter)
        report([join('a', 'b'), typeof readFileSync, typeof Readable, require('os').EOL, require('util').format('%d', 1),
          require('url').parse('http://h/p').pathname, require('querystring').stringify({ a: 1 }), require('fs/promises')])`,
    },
    ['a/b', 'undefined', 'function', '\n', '1', '/p', 'a=1', {}],
  ],
  'the cypress package, even when the real one is installed': [
    {
      'a.js':
        "import { defineConfig } from 'cypress'; report([defineConfig(1), require('cypress/package.json').version])",
      'node_modules/cypress/index.js': 'throw new Error("the real one")',
    },
    [1, '15.21.0'],
  ],
  'require.resolve': [
    {
      'a.js': "report([require('plugin'), require.resolve('./b')])",
      'b.js': '',
      'node_modules/plugin/index.js':
        "module.exports = typeof require?.resolve === 'function' && require.resolve('lib/lib.min.js')",
      'node_modules/lib/lib.min.js': '',
    },
    ['./node_modules/lib/lib.min.js', './b.js'],
  ],
  'a template path into a folder with other files': [
    {
      'a.js': "report(['x', 'x.json', 'y'].map((name) => require(`./data/${name}`)))",
      'data/x.json': '1',
      'data/y.js': 'module.exports = 2',
      'data/broken.json': '{',
      'data/image.png': Buffer.from([0x89, 0xff]),
    },
    [1, 1, 2],
  ],
  'byte-order marks, UTF-16 and a legacy code page in a comment': [
    {
      'a.js': utf16("report(['é', require('./b.json'), require('./c'), require('./d')])"),
      'b.json': utf16('"ü"'),
      'c.js': '\uFEFFmodule.exports = 3',
      'd.js': Buffer.from('// café\nmodule.exports = 4', 'latin1'),
    },
    ['é', 'ü', 3, 4],
  ],
}

describe('the default preprocessor', () => {
  for (const [title, [files, expected]] of Object.entries(CASES)) {
    it(`handles ${title}`, async () => assert.deepEqual(evaluate((await build(files)).script), expected))
  }

  const FAULTS: Record<string, [Files, RegExp, RegExp?]> = {
    'a syntax error': [
      { 'a.js': "import './b'", 'b.ts': '\nconst é = ;' },
      /b\.ts:2:11: Unexpected ";"/,
      /> 2 \| const é = ;/,
    ],
    'a missing import': [
      { 'a.js': "\n\nimport x from './gone'\nx()" },
      /a\.js:3:15: Could not resolve "\.\/gone"/,
      /> 3 \| import x/,
    ],
    'a garbled string': [
      { 'a.js': Buffer.from("\nreport('café')", 'latin1') },
      /a\.js is not valid UTF-8: line 2.*Save it as UTF-8/,
    ],
  }
  for (const [title, [files, message, frame]] of Object.entries(FAULTS)) {
    it(`explains ${title}`, () =>
      assert.rejects(build(files), (error: BuildError) => {
        assert.match(error.message, message)
        assert.match(error.details.codeFrame?.frame ?? '', frame ?? /^$/)
        return true
      }))
  }

  it('builds a dependency from the file that asked for it', async () => {
    const folder = makeFolder({
      'a.js': "require('./lib/caller')",
      'lib/caller.js': 'report(new Error().stack)',
      'lib/wanted.ts': 'export const n: number = 1',
    })
    const bundler = bundlerFor(folder.root)
    const scripts = await bundler.scriptsFor(folder.path('a.js'))
    const stack = String(evaluate(scripts[0]))
    assert.equal(runInNewContext(await bundler.dependency('./wanted', stack, scripts)).n, 1)
    await assert.rejects(bundler.dependency('./gone', stack, scripts), /Could not resolve "\.\/gone"/)
  })

  it('builds again when a file changed after it was prepared', async () => {
    const folder = makeFolder({
      'a.js': "report(require('./data.json'))",
      'support.js': "report(require('./data.json'))",
      'data.json': '1',
    })
    const bundler = new Bundler({
      projectRoot: folder.root,
      supportFile: folder.path('support.js'),
      version: '15.21.0',
    })
    assert.deepEqual((await bundler.scriptsFor(folder.path('a.js'))).map(evaluate), [1, 1])
    folder.write('data.json', '2')
    assert.deepEqual((await bundler.scriptsFor(folder.path('a.js'))).map(evaluate), [2, 2])
  })
})

describe('locating an error', () => {
  it("points at the user's own line, not a dependency's", async () => {
    const { script, root } = await build({
      'my specs/ä (1).ts': "import { fail } from 'lib'\ntype T = 1\n\n  fail()",
      'node_modules/lib/index.js': "exports.fail = () => { throw new Error('no') }",
    })
    const { stack, codeFrame } = failureOf(script, root)
    assert.match(stack, /^Error: no\n.*node_modules\/lib\/index\.js:1:30\)\n\s+at my specs\/ä \(1\)\.ts:4:3/)
    assert.doesNotMatch(stack, /__cypress|leyland:/)
    assert.match(codeFrame?.frame ?? '', /> 4 \| {3}fail\(\)/)
  })

  it("leaves a map alone that is inside a string of a plugin's output", async () => {
    const evaluated = 'report(1)\n//# sourceMappingURL=data:application/json;base64,e30='
    const folder = makeFolder({ 'a.js': `!function(){eval(${JSON.stringify(evaluated)})}();` })
    const [script] = await bundlerFor(folder.root, async (file) => file).scriptsFor(folder.path('a.js'))
    assert.equal(evaluate(script), 1)
  })

  for (const sourcemap of ['inline', 'linked'] as const) {
    it(`reads the ${sourcemap} map of a plugin's output`, async () => {
      const folder = makeFolder({ 'a.ts': "type T = 1\n\nthrow new Error('no')" })
      const preprocess = async (file: string, outfile: string) => {
        await (await import('esbuild')).build({ entryPoints: [file], outfile, sourcemap })
        return outfile
      }
      const [script] = await bundlerFor(folder.root, preprocess).scriptsFor(folder.path('a.ts'))
      assert.doesNotMatch(script.bundle.code, /sourceMappingURL/)
      const { file, line } = failureOf(script, folder.root).codeFrame ?? {}
      assert.deepEqual([file, line], ['a.ts', 3])
    })
  }
})
