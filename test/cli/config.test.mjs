import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { runProject } from '../support/cli.mjs'
import { configWith, makeProject } from '../support/project.mjs'
import { assertStopped, PASSING, SPEC } from './examples.mjs'

const REAL_CYPRESS = {
  'node_modules/cypress/package.json': { name: 'cypress', version: '1.0.0' },
  'node_modules/cypress/index.js': 'throw new Error("the real Cypress was loaded")',
}
const printing = (value) =>
  `defineConfig({ e2e: { supportFile: false, setupNodeEvents() { console.log('value:', ${value}) } } })`
const ALIASES = {
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./lib/*'] } } },
  'lib/n.ts': 'export const n: number = 7',
}
const TYPESCRIPT = `import { defineConfig } from 'cypress'\nimport { n } from '@/n'\nexport default ${printing('n as number')}`

describe('loading the config', () => {
  const FORMS = {
    CommonJS: {
      'cypress.config.cjs': `const { defineConfig } = require('cypress')\nmodule.exports = ${printing("require('cypress/package.json').version === '15.21.0' && 7")}`,
    },
    'an ES module with top-level await': {
      'leyland.config.mjs': `import cypress, { defineConfig } from 'cypress'\nimport { run } from 'leyland'\nconst n = await 7\nexport default ${printing('run === cypress.run && n')}`,
    },
    TypeScript: { 'cypress.config.ts': TYPESCRIPT, ...ALIASES },
    'TypeScript in a package of type module': {
      'cypress.config.ts': TYPESCRIPT,
      'package.json': { type: 'module' },
      ...ALIASES,
    },
    'module syntax in a CommonJS package': {
      'cypress.config.js': `\uFEFFimport { defineConfig } from 'cypress'\nexport default ${printing('__dirname && 7')}`,
    },
    'CommonJS in a package of type module': {
      'cypress.config.js': `const { defineConfig } = require('cypress')\nmodule.exports = ${printing("require('./n')")}`,
      'n.js': 'module.exports = 7',
      'package.json': { type: 'module' },
    },
    'TypeScript with __dirname in a package of type module': {
      'cypress.config.ts': `import { defineConfig } from 'cypress'\nexport default ${printing('n')}\nconst n = __dirname && 7`,
      'package.json': { type: 'module' },
    },
    'JavaScript that requires TypeScript': {
      'cypress.config.js': `const { defineConfig } = require('cypress')\nmodule.exports = ${printing("require('./lib/n').n")}`,
      ...ALIASES,
    },
    'an ES module that imports TypeScript': {
      'cypress.config.mjs': TYPESCRIPT.replace(' as number', ''),
      ...ALIASES,
    },
  }
  for (const [form, files] of Object.entries(FORMS)) {
    it(`takes ${form}`, async () => {
      const { code, output } = await runProject(makeProject({ ...files, ...REAL_CYPRESS }), [
        '--pass-with-no-tests',
        '-q',
      ])
      assert.equal(output, 'value: 7\n')
      assert.equal(code, 0)
    })
  }

  const config = (text, name = 'cypress.config.js') => ({ [name]: text })
  const FAULTS = {
    'a syntax error': [
      config('module.exports = {\n  e2e: {,\n}'),
      /could not be loaded[^]*cypress\.config\.js:2:9[^]*> 2 \|/,
    ],
    'a syntax error in a module': [config('\nexport default {,}', 'cypress.config.mjs'), /cypress\.config\.mjs:2:17/],
    'an error in TypeScript': [
      config("type T = 1\n\nthrow new Error('no')", 'cypress.config.ts'),
      /no\n\ncypress\.config\.ts:3:7/,
    ],
    'a missing package': [config("require('gone')"), /Cannot find module 'gone'\nCheck the path, or install/],
    'an export that is no object': [config('module.exports = () => {}'), /must export an object/],
    'a bad value': [
      config(configWith("baseUrl: 'localhost:1'")),
      /`baseUrl` in cypress\.config\.js must be a full URL.*"localhost:1"/,
    ],
    'a bad value from setupNodeEvents': [
      config(configWith("setupNodeEvents: () => ({ video: 'yes' })")),
      /`video` in what setupNodeEvents returned must be a boolean/,
    ],
    'a misspelt event': [
      config(configWith("setupNodeEvents(on) { on('after:specs', () => {}) }")),
      /Did you mean `after:spec`\?/,
    ],
    'a missing support file': [
      config('module.exports = { e2e: {} }'),
      /support file cypress\/support\/e2e.* does not exist/,
    ],
    'two config files': [{ ...config(''), ...config('', 'cypress.config.ts') }, /several config files/],
    'a config in UTF-16': [
      config(Buffer.from(`\uFEFF${configWith()}`, 'utf16le')),
      /saved as UTF-16LE.*Save it as UTF-8/,
    ],
    'a garbled string': [
      config(Buffer.from("\nexports.a = 'é'", 'latin1')),
      /not valid UTF-8: line 2.*Save it as UTF-8/,
    ],
    'a broken cypress.env.json': [
      { 'cypress.env.json': '{\n "a": 1,\n}' },
      /cypress\.env\.json is not valid JSON: .* line 3, column 1/,
    ],
  }
  for (const [fault, [files, message]] of Object.entries(FAULTS)) {
    it(`explains ${fault}`, async () => assertStopped(await runProject(makeProject({ ...PASSING, ...files })), message))
  }
})

it('gives specs each value from the source with the highest precedence', async () => {
  const project = makeProject({
    'cypress.config.js': `module.exports = {
      viewportWidth: 1, viewportHeight: 1, requestTimeout: 1, taskTimeout: 1, pluginSetting: 'kept', expose: { a: 1 },
      env: { config: 1, file: 1, variable: 1, flag: 1, plugin: 1 },
      defaultComandTimeout: 1, videoUploadOnPasses: false, experimentalWebKitSupport: true,
      component: { viewportWidth: 9 },
      e2e: {
        viewportWidth: 200,
        setupNodeEvents(on, config) {
          on('task', { dump: (seen) => (require('fs').writeFileSync('seen.json', JSON.stringify(seen)), null) })
          const from = [config.resolved.requestTimeout.from, config.resolved.env.file.from, config.isTextTerminal]
          return { taskTimeout: 5000, env: { plugin: from }, specPattern: ['only.js'] }
        },
      },
    }`,
    'cypress.env.json': Buffer.from('\uFEFF{ "file": "é", "variable": 2, "flag": 2 }', 'utf16le'),
    'cypress/support/e2e.ts': 'window.supported = true as boolean',
    [SPEC]: 'throw 1',
    'only.js': `it('dumps', () => cy.task('dump', { ...Cypress.config(), env: Cypress.env(), expose: Cypress.expose(), supported }))`,
  })
  const variables = {
    CYPRESS_VIEWPORT_HEIGHT: '300',
    cypress_requestTimeout: '3',
    CYPRESS_variable: '3',
    CYPRESS_flag: '3',
  }
  const flags = ['--config', '{"e2e":{"requestTimeout":4}}', '--env', 'flag=4', '--expose', 'b=[x,y]']
  const { code, stderr, output } = await runProject(project, flags, variables)
  assert.equal(code, 0, output)
  const seen = project.readJson('seen.json')
  assert.deepEqual(seen.env, { config: 1, file: 'é', variable: 3, flag: 4, plugin: ['cli', 'envFile', true] })
  assert.deepEqual(seen.expose, { a: 1, b: ['x', 'y'] })
  assert.deepEqual(
    [
      seen.viewportWidth,
      seen.viewportHeight,
      seen.requestTimeout,
      seen.taskTimeout,
      seen.pluginSetting,
      seen.supported,
    ],
    [200, 300, 4, 5000, 'kept', true],
  )
  assert.match(stderr, /`defaultComandTimeout` .* Did you mean `defaultCommandTimeout`\?/)
  assert.match(stderr, /`videoUploadOnPasses` .* removed .* `after:spec`/)
  assert.match(stderr, /`experimentalWebKitSupport` is not supported/)
  assert.doesNotMatch(stderr, /pluginSetting/)
})
