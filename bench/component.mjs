// 200 React tests in 20 specs, on Vite.
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { installFolder } from '../scripts/install-folder.mjs'
import { makeFolder } from '../test/support/project.mjs'
import { browserPath, compare, findCypressPackage, LEYLAND, passing } from './measure.mjs'

const COMPONENT = `import { useState } from 'react'

export function Stepper({ initial, onChange }) {
  const [count, setCount] = useState(initial)
  const add = () => (setCount(count + 1), onChange(count + 1))
  return <p><output data-testid="count">{count}</output><button onClick={add}>Add</button></p>
}`

const cypressSpec = (index) => `import { mount } from 'cypress/react'
import { Stepper } from './Stepper${index}'

for (let initial = 0; initial < 10; initial++) it('counts from ' + initial, () => {
  mount(<Stepper initial={initial} onChange={cy.spy().as('change')} />)
  cy.get('button').click()
  cy.get('[data-testid=count]').should('have.text', String(initial + 1))
  cy.get('@change').should('have.been.calledWith', initial + 1)
})`

const vitestSpec = (index) => `import { expect, it, vi } from 'vitest'
import { render } from 'vitest-browser-react'
import { Stepper } from './Stepper${index}'

for (let initial = 0; initial < 10; initial++) it('counts from ' + initial, async () => {
  const change = vi.fn()
  const screen = await render(<Stepper initial={initial} onChange={change} />)
  await screen.getByRole('button').click()
  await expect.element(screen.getByTestId('count')).toHaveTextContent(String(initial + 1))
  expect(change).toHaveBeenCalledWith(initial + 1)
})`

const vitestConfig = (executablePath) => `import react from '@vitejs/plugin-react'
import { playwright } from '@vitest/browser-playwright'

const provider = playwright({ launchOptions: ${JSON.stringify({ executablePath })} })
export default {
  plugins: [react()],
  optimizeDeps: { include: ['react/jsx-dev-runtime'] },
  test: { browser: { enabled: true, headless: true, provider, instances: [{ browser: 'chromium' }] } },
}`

export async function component({ cypress, ...rounds }) {
  const installed = await installFolder('bench/rivals')
  const folder = makeFolder(
    {
      'app/cypress.config.js':
        "module.exports = { component: { supportFile: false, devServer: { framework: 'react', bundler: 'vite' } } }",
      'app/cypress/support/component-index.html':
        '<!doctype html><html><head></head><body><div data-cy-root></div></body></html>',
      'app/vite.config.mjs': "import react from '@vitejs/plugin-react'\nexport default { plugins: [react()] }",
      'app/vitest.config.mjs': vitestConfig(await browserPath()),
      'app/package.json': { private: true },
    },
    'leyland-bench-',
  )
  symlinkSync(installed, folder.path('node_modules'), 'junction')
  for (let index = 0; index < 20; index++) {
    folder.write(`app/src/Stepper${index}.jsx`, COMPONENT)
    folder.write(`app/src/Stepper${index}.cy.jsx`, cypressSpec(index))
    folder.write(`app/src/Stepper${index}.test.jsx`, vitestSpec(index))
  }
  if (cypress) {
    // Cypress's own adapter comes from its npm package.
    folder.write('app/node_modules/.keep', '')
    symlinkSync(findCypressPackage(cypress), folder.path('app/node_modules/cypress'), 'junction')
  }

  const vitest = [process.execPath, join(installed, 'vitest/vitest.mjs'), 'run']
  const run = (...command) => passing(command, folder.path('app'))
  await compare(
    {
      'Leyland, 1 worker': run(...LEYLAND, 'run', '--component', '--workers', '1'),
      'Leyland, 2 workers': run(...LEYLAND, 'run', '--component', '--workers', '2'),
      'Vitest, 1 worker': run(...vitest, '--maxWorkers=1'),
      'Vitest, 2 workers': run(...vitest, '--maxWorkers=2'),
      ...(cypress && { Cypress: run(cypress, 'run', '--component') }),
    },
    rounds,
  )
}
