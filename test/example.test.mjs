import assert from 'node:assert/strict'
import { test } from 'node:test'
import { installFolder } from '../scripts/install-folder.mjs'
import { leyland, PACKAGE_ROOT } from './support/cli.mjs'

for (const [name, count] of Object.entries({ todo: 7, pinia: 2, kuker: 2 })) {
  test(`the ${name} example passes`, async () => {
    await installFolder('examples')
    const { code, output } = await leyland(['run', '--project', `examples/${name}`], { cwd: PACKAGE_ROOT })
    assert.equal(code, 0, output)
    assert.match(output, new RegExp(`\\b${count} passed`))
  })
}
