import js from '@eslint/js'
import globals from 'globals'
import typescript from 'typescript-eslint'

const BROWSER_SIDE = ['protocol', 'timeline', 'driver', 'observers', 'mount', 'ui']

/** The other folders of `src/` that each folder may import. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  timeline: [],
  emitter: [],
  mount: [],
  ui: ['protocol', 'timeline'],
  protocol: ['timeline'],
  observers: ['timeline'],
  driver: ['protocol', 'timeline', 'observers'],
  system: ['protocol'],
  config: ['protocol', 'system'],
  bundle: ['protocol', 'system'],
  'dev-server': ['protocol', 'system'],
  browser: ['protocol', 'system'],
  host: ['protocol', 'timeline', 'system', 'browser'],
  report: ['protocol', 'timeline', 'system'],
  run: ['protocol', 'timeline', 'system', 'config', 'bundle', 'browser', 'host', 'report'],
  setup: ['protocol', 'system', 'config'],
  cli: ['protocol', 'system', 'run', 'config', 'setup'],
}

function importRule([folder, allowed]) {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other))
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `src/${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ]
  if (BROWSER_SIDE.includes(folder)) patterns.push({ regex: '^node:', message: `src/${folder} runs in the browser.` })
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

const SPEC_GLOBALS = { cy: 'readonly', Cypress: 'readonly', expect: 'readonly', assert: 'readonly', chai: 'readonly' }

export default typescript.config(
  { ignores: ['**/dist/', '**/node_modules/', '**/fixtures/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  { files: ['src/**'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  ...Object.entries(MAY_IMPORT).map(importRule),
  {
    // Specs written for Cypress rely on `any` subjects and on merging into a global namespace.
    files: ['types/**', 'test/**', 'examples/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-namespace': 'off',
      '@typescript-eslint/no-empty-object-type': 'off',
      '@typescript-eslint/triple-slash-reference': 'off',
    },
  },
  {
    files: ['test/**', 'examples/**', 'bench/**'],
    languageOptions: { globals: { ...globals.mocha, ...SPEC_GLOBALS } },
    // Chai's property assertions, such as `to.be.true`, are bare expressions.
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
)
