import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { basename } from 'node:path'
import { buildSync } from 'esbuild'
import { leyland } from '../support/cli.mjs'
import { makeFolder } from '../support/project.mjs'

const AUTHOR = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']

export const gitIn = (cwd, ...args) =>
  execFileSync('git', [...AUTHOR, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' })

/** A committed repository. `home` is the project's folder in it. */
export function makeRepository(files, home = '') {
  const folder = makeFolder({ '.gitignore': 'node_modules\ndist\nimpact.json\n.env\n', ...files })
  const git = (...args) => gitIn(folder.root, ...args)
  const repository = {
    ...folder,
    git,
    commit() {
      git('add', '--all')
      git('commit', '--quiet', '--allow-empty', '--message', 'Change')
    },
    replace(name, from, to) {
      assert.ok(folder.read(name).includes(from), `${name} lacks ${from}`)
      folder.write(name, folder.read(name).replace(from, to))
    },
    remove: (name) => rmSync(folder.path(name)),
    undo() {
      git('reset', '--quiet', '--hard')
      git('clean', '--quiet', '--force', '-d')
    },
    run: (...args) => leyland(['run', ...args], { cwd: folder.path(home) }),
    async track(...args) {
      const run = await repository.run('--track-impact', ...args)
      assert.equal(run.code, 0, run.output)
      return run
    },
    /** Each chosen spec's reason, by its name without the extensions. */
    async reasons(...args) {
      const { code, stdout, output } = await repository.run('--list', '--changed', ...args)
      assert.equal(code, 0, output)
      const lines = stdout.split('\n').filter(Boolean)
      return Object.fromEntries(
        lines.map((line) => line.split(/ {2,}/)).map(([spec, why]) => [basename(spec, '.cy.js'), why]),
      )
    },
    chosen: async (...args) =>
      Object.keys(await repository.reasons(...args))
        .sort()
        .join(' '),
    /** What one edit chooses. It is undone afterwards. */
    async chosenAfter(name, from, to) {
      repository.replace(name, from, to)
      return repository.chosen().finally(() => repository.undo())
    },
    bundle(entryPoints, options) {
      const built = { bundle: true, minify: true, sourcemap: true, outdir: 'dist', logLevel: 'error' }
      buildSync({ absWorkingDir: folder.root, entryPoints, ...built, ...options })
    },
  }
  git('init', '--quiet', '--initial-branch', 'main')
  repository.commit()
  return repository
}

/** Two specs, each of which runs one function of a script that is served as it is. */
export const PLAIN_APP = {
  'cypress.config.js': "module.exports = { e2e: { supportFile: false, impactIgnore: ['docs', 'env:BUILD'] } }",
  'index.html': '<script src="app.js"></script>',
  'app.js': 'function add(n) {\n  return n + 1\n}\nfunction double(n) {\n  return n * 2\n}\n',
  'cypress/e2e/add.cy.js': "it('adds', () => { cy.visit('index.html').invoke('add', 2).then((n) => expect(n).eq(3)) })",
  'cypress/e2e/double.cy.js': `it('loads', () => { cy.visit('index.html') })
    it('doubles', () => { cy.visit('index.html').invoke('double', 2).then((n) => expect(n).eq(4)) })`,
}
