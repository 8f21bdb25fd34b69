import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

const folders = []
process.once('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })))

/**
 * Writes `files` (path → string, Buffer or JSON value) to a temporary folder that goes when the tests end.
 * The folder's name has a space and a non-Latin letter, so that every test tries such paths.
 */
export function makeFolder(files = {}, prefix = 'leyland tëst-') {
  const root = realpathSync(mkdtempSync(join(tmpdir(), prefix)))
  folders.push(root)
  const folder = {
    root,
    path: (name) => join(root, name),
    has: (name) => existsSync(join(root, name)),
    read: (name) => readFileSync(join(root, name), 'utf8'),
    readJson: (name) => JSON.parse(folder.read(name)),
    write(name, content) {
      mkdirSync(dirname(join(root, name)), { recursive: true })
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content)
      writeFileSync(join(root, name), isRaw ? content : JSON.stringify(content))
    },
  }
  for (const [name, content] of Object.entries(files)) folder.write(name, content)
  return folder
}

/** The text of a CommonJS config with no support file. `e2e` is more source for that block, such as `retries: 1`. */
export function configWith(e2e = '') {
  return `module.exports = { e2e: { supportFile: false, ${e2e} } }`
}

/** Like `makeFolder`, with a plain config added unless `files` has one. */
export function makeProject(files = {}) {
  const hasConfig = Object.keys(files).some((name) => /(cypress|leyland)\.config\./.test(name))
  return makeFolder(hasConfig ? files : { 'cypress.config.js': configWith(), ...files })
}
