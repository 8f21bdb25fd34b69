import assert from 'node:assert/strict'
import { before, describe, test } from 'node:test'
import { makeRepository } from './support.mjs'

const spec = (body, head = '') => `${head}\nit('works', () => { ${body} })`

describe('the files that specs use', () => {
  let app
  before(async () => {
    app = makeRepository({
      'cypress.config.js': `module.exports = { e2e: { impactIgnore: ['*.md'], impactRunAll: 'upload.*',
        setupNodeEvents(on) { on('task', { seed: () => require('./seed') }) } } }`,
      'seed.js': 'module.exports = 1',
      'README.md': 'one',
      'notes.md': 'one',
      'cypress/upload.txt': 'one',
      'locales/en.json': '"one"',
      'dist/made.txt': 'one',
      'index.html': '<input type="file"><img src="logo.svg">',
      'other.html': '<input type="file">',
      'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg">one</svg>',
      'cypress/picked.csv': 'one',
      'cypress/fixtures/user.json': '"one"',
      'cypress/fixtures/reply.json': '"one"',
      'cypress/support/e2e.js': "import './commands'",
      'cypress/support/commands.js': '// one',
      'cypress/helper.js': 'export const helped = "one"',
      'cypress/e2e/exec.cy.js': spec("cy.exec('echo 1')"),
      'cypress/e2e/fixture.cy.js': spec("cy.fixture('user')"),
      'cypress/e2e/import.cy.js': spec(
        "expect(helped).eq('one')",
        "import { helped } from '../helper'\nimport '../../locales/en.json'",
      ),
      'cypress/e2e/page.cy.js': spec("cy.visit('index.html')"),
      'cypress/e2e/read.cy.js': spec(
        "cy.readFile('notes.md').readFile('dist/made.txt').readFile('cypress/upload.txt')",
      ),
      'cypress/e2e/select.cy.js': spec("cy.visit('other.html').get('input').selectFile('cypress/picked.csv')"),
      'cypress/e2e/snapshot.cy.js': spec("cy.wrap('one').toMatchSnapshot()"),
      'cypress/e2e/stub.cy.js': spec(
        "cy.intercept('/api', { fixture: 'reply.json' }).visit('other.html').then((win) => win.fetch('/api'))",
      ),
      'cypress/e2e/task.cy.js': spec("cy.task('seed')"),
    })
    await app.run('--update-snapshots', '--spec', 'cypress/e2e/snapshot.cy.js')
    app.commit()
    await app.track()
  })
  const ALL = 'exec fixture import page read select snapshot stub task'

  for (const [file, expected] of [
    ['cypress/fixtures/user.json', 'exec fixture task'],
    ['cypress/fixtures/reply.json', 'exec stub task'],
    ['cypress/picked.csv', 'exec select task'],
    ['logo.svg', 'exec page task'],
    ['cypress/helper.js', 'exec import'],
    ['cypress/e2e/__snapshots__/snapshot.cy.js.json', 'snapshot'],
    ['notes.md', 'read'],
    ['README.md', ''],
    ['cypress/upload.txt', ALL],
    ['locales/en.json', ALL],
    ['cypress/support/commands.js', ALL],
  ])
    test(`${file} chooses ${expected || 'nothing'}`, async () =>
      assert.equal(await app.chosenAfter(file, 'one', 'two'), expected))

  test('what the config imports chooses all', async () => assert.equal(await app.chosenAfter('seed.js', '1', '2'), ALL))

  test('a new or a deleted spec concerns no other', async () => {
    app.write('cypress/e2e/new.cy.js', spec(''))
    app.remove('cypress/e2e/page.cy.js')
    assert.deepEqual(await app.reasons().finally(app.undo), { new: 'it is new, or has no record' })
  })

  test('a renamed file chooses all', async () => {
    app.git('mv', 'cypress/picked.csv', 'other.csv')
    assert.equal(await app.chosen().finally(app.undo), ALL)
  })

  test('files that git ignores count if a spec has read them, or the build may have', async () => {
    app.write('dist/made.txt', 'two')
    assert.equal(await app.chosen(), 'read')
    app.write('.env', 'API=other')
    assert.equal(await app.chosen(), ALL)
  })
})

test('component specs are chosen by their imports, with no record', async () => {
  const app = makeRepository({
    'cypress.config.js': 'module.exports = { component: { supportFile: false, devServer() {} } }',
    'src/button.cy.js': "import './button'",
    'src/form.cy.js': "import { form } from '@/form/index.js'",
    'src/list.cy.js': "import './list.js'",
    'src/button.js': "import './button.css' // one",
    'src/button.css': '/* one */',
    'src/form/index.js': "export const form = () => import('../button.js') // one",
    'src/list.js': '// one',
    'src/unused.js': '// one',
  })
  const chosenAfter = (file) => {
    app.replace(file, 'one', 'two')
    return app.chosen('--component').finally(app.undo)
  }
  assert.equal(await chosenAfter('src/button.css'), 'button form')
  assert.equal(await chosenAfter('src/list.js'), 'list')
  assert.equal(await chosenAfter('src/unused.js'), 'button form list')
})
