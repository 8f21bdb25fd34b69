import assert from 'node:assert/strict'
import { join } from 'node:path'
import { before, describe, it } from 'node:test'
import { PACKAGE_ROOT, startNode } from './support/cli.mjs'
import { makeFolder } from './support/project.mjs'

const check = (files) =>
  startNode([join(PACKAGE_ROOT, 'scripts/check-imports.mjs')], { cwd: makeFolder(files).root }).finished

const TARGET = 'export const value = 1\nexport type Value = 1'
const TARGETS = Object.fromEntries(
  [
    'src/node/run/index.ts',
    'src/node/run/execute/a.ts',
    'src/node/browser/bidi/a.ts',
    'src/node/browser/types.ts',
    'src/node/system/a.ts',
    'src/page/dom/a.ts',
    'src/page/api/a.ts',
    'src/shared/protocol/a.ts',
    'types/a.d.ts',
    'scripts/a.ts',
  ].map((file) => [file, TARGET]),
)

const UPWARD = /in src\/node, report may import only: system/

/** A file in src/, its text, and the fault that it must be given. */
const FAULTS = [
  ['node/report/named.ts', "import { value } from '../run/index'\nconsole.log(value)", UPWARD],
  ['node/report/folder.ts', "import { value } from '../run'\nconsole.log(value)", UPWARD],
  ['node/report/bare.ts', "import '../run'", UPWARD],
  ['node/report/dynamic.ts', "export const load = () => import('../run')", UPWARD],
  ['node/report/export.ts', "export { value } from '../run'", UPWARD],
  ['node/report/export-all.ts', "export * from '../run'", UPWARD],
  ['node/report/type.ts', "import type { Value } from '../run'\nexport type Own = Value", UPWARD],
  ['node/report/export-type.ts', "export type { Value } from '../run'", UPWARD],
  ['node/report/inline-type.ts', "export type Own = typeof import('../run')", UPWARD],
  ['node/report/require.ts', "export const load = () => require('../run') as unknown", UPWARD],
  ['node/run/plan/nested.ts', "import '../execute/a'", /in src\/node\/run, plan may import no other part/],
  ['node/browser/cdp/sibling.ts', "import '../bidi/a'", /cdp may import only: types.ts/],
  ['node/system/page.ts', "import '../../page/dom/a'", /in src, node may import only: shared/],
  ['node/spec-server/progress/a.ts', "import '../../browser/types'", /progress may import only/],
  ['node/new-folder/a.ts', "import '../system/a'", /src\/node\/new-folder has no place/],
  ['node/system/outside.ts', "import '../../../scripts/a'", /outside src and types/],
  ['node/system/lost.ts', "import './nothing'", /no such file/],
  ['page/dom/upward.ts', "import '../api/a'", /dom may import only: observers/],
  ['page/dom/node.ts', "import 'node:fs'", /runs in the browser/],
  ['page/mount/inner.ts', "import '../../shared/protocol/a'", /mount may import only/],
  ['shared/protocol/node.ts', "import 'fs'", /runs in the browser/],
  ['shared/protocol/upward.ts', "import '../../node/system/a'", /shared may import only/],
  ['viewer/node.tsx', "import type { Stats } from 'node:fs'\nexport type Own = Stats", /runs in the browser/],
  ['emitter/shared.ts', "import '../shared/protocol/a'", /emitter may import only/],
  ['node/run/execute/circle.ts', "import '../plan/circle'\nexport type Own = 1", /a circle spans folders/],
  ['node/run/plan/circle.ts', "export type { Own } from '../execute/circle'", /a circle spans folders/],
]

describe('the check of imports', { concurrency: true }, () => {
  let faulty
  before(async () => {
    faulty = await check({ ...TARGETS, ...Object.fromEntries(FAULTS.map(([file, text]) => [`src/${file}`, text])) })
  })

  for (const [file, , fault] of FAULTS) {
    it(`refuses ${file}`, () => {
      assert.equal(faulty.code, 1)
      const lines = faulty.stderr.split('\n').filter((line) => line.startsWith(`src/${file} `))
      assert.match(lines.join('\n'), fault)
    })
  }

  it('allows imports that point down, and a circle within one folder', async () => {
    const { code, output } = await check({
      ...TARGETS,
      'src/node/run/a.ts': "import './b'\nimport './execute/a'\nimport '../system/a'\nimport 'node:fs'",
      'src/node/run/b.ts': "import './a'\nimport '../../shared/protocol/a'",
      'src/node/browser/cdp/a.ts': "import '../types'",
      'src/page/mount/a.ts': "export type { Value } from '../../../types/a'",
    })
    assert.deepEqual({ code, output }, { code: 0, output: '' })
  })
})
