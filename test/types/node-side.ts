import cypress, { defineComponentFramework, defineConfig } from 'cypress'
import { typeOf } from './exactly'

export default defineConfig({
  retries: 1,
  expose: { flag: true },
  e2e: {
    baseUrl: 'http://localhost:3000',
    async setupNodeEvents(on, config) {
      on('task', { double: (value: number) => value * 2 })
      on('before:browser:launch', (browser, options) => ({ ...options, args: [browser.name] }))
      on('after:spec', (_spec, results) => typeOf(results.stats.failures).is<number>())
      on('after:screenshot', ({ path }) => ({ path }))
      on('file:preprocessor', (file) => {
        file.on('close', () => {})
        return file.outputPath
      })
      // @ts-expect-error no such event
      on('before:test', () => {})
      return { ...config, baseUrl: config.env.url }
    },
  },
  component: { devServer: { framework: 'react', bundler: 'vite' } },
})

// @ts-expect-error `baseUrl` belongs under `e2e`
defineConfig({ baseUrl: 'http://localhost:3000' })
// @ts-expect-error a misspelt setting
defineConfig({ e2e: { specPatern: '**' } })

defineComponentFramework({
  type: 'cypress-ct-own',
  name: 'Own',
  supportedBundlers: ['vite'],
  detectors: [],
  dependencies: () => [],
})

export async function failures(): Promise<number> {
  const result = await cypress.run(await cypress.cli.parseRunArguments(['run']))
  // @ts-expect-error the run may not have started
  result.totalFailed
  return 'status' in result ? result.failures : result.totalFailed
}
