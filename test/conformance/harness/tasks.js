const { writeFile } = require('node:fs/promises')
const { setTimeout: sleep } = require('node:timers/promises')

const counts = new Map()

exports.tasks = {
  echo: (value) => value ?? null,
  describe: (value) => ({ type: typeof value, text: String(value) }),
  slow: (ms) => sleep(ms, 'slept'),
  writeLater({ file, content }) {
    sleep(300).then(() => writeFile(file, content))
    return null
  },
  forget: () => undefined,
  throw(message) {
    throw new Error(message)
  },
  reject: (message) => Promise.reject(new Error(message)),
  /** Counts in Node, so the count survives a reload of the spec. */
  count: (key) => counts.set(key, (counts.get(key) ?? 0) + 1).get(key),
  counted: (key) => counts.get(key) ?? 0,
}
