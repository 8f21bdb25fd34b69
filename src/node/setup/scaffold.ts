// The files of a new project, for `leyland init` and for `ng add`.
import type { WebServerOptions } from '../../shared/protocol/settings'
import { toSource } from './source-text'

export interface Choices {
  e2e?: { baseUrl?: string; webServer?: WebServerOptions; hasIndexHtml?: boolean }
  component?: { framework: string; bundler: string; isZoneless?: boolean }
  usesTypeScript: boolean
  isModule: boolean
  packageName: string
}

function configText({ e2e, component, usesTypeScript, isModule, packageName }: Choices): string {
  const config = toSource({
    e2e: e2e && { baseUrl: e2e.baseUrl, webServer: e2e.webServer },
    component: component && { devServer: { framework: component.framework, bundler: component.bundler } },
  })
  return usesTypeScript || isModule
    ? `import { defineConfig } from '${packageName}'\n\nexport default defineConfig(${config})\n`
    : `const { defineConfig } = require('${packageName}')\n\nmodule.exports = defineConfig(${config})\n`
}

export function e2eSpec(title: string, page: string | undefined): string {
  const visit = page
    ? `cy.visit(${toSource(page)})`
    : "// A stand-in. Set `baseUrl` in the config, and visit '/'.\n    cy.intercept('/welcome', '<h1>Welcome</h1>')\n    cy.visit('/welcome')"
  return `describe(${toSource(title)}, () => {
  it('loads', () => {
    ${visit}
    cy.get('body').children().should('exist')
  })
})
`
}

const greeting = (before: string, mounted: string): string => `${before}

describe('a first component', () => {
  it('greets', () => {
    cy.mount(${mounted})
    cy.contains('h1', 'Hello, Ada')
  })
})
`

function componentSpecs(framework: string, usesTypeScript: boolean): Record<string, string> {
  const [ending, typed] = usesTypeScript ? ['ts', ': { name: string }'] : ['js', '']
  const spec = `first.cy.${ending}`
  switch (framework) {
    case 'react':
    case 'next':
      return {
        [`${spec}x`]: greeting(
          `export function Greeting({ name }${typed}) {\n  return <h1>Hello, {name}</h1>\n}`,
          '<Greeting name="Ada" />',
        ),
      }
    case 'vue':
      return {
        'Greeting.vue':
          '<script setup>\ndefineProps({ name: String })\n</script>\n\n<template>\n  <h1>Hello, {{ name }}</h1>\n</template>\n',
        [spec]: greeting("import Greeting from './Greeting.vue'", "Greeting, { props: { name: 'Ada' } }"),
      }
    case 'svelte':
      return {
        'Greeting.svelte': '<script>\n  let { name } = $props()\n</script>\n\n<h1>Hello, {name}</h1>\n',
        [spec]: greeting("import Greeting from './Greeting.svelte'", "Greeting, { props: { name: 'Ada' } }"),
      }
    case 'angular':
      return { [spec]: greeting('export {}', "'<h1>Hello, {{ name }}</h1>', { componentProperties: { name: 'Ada' } }") }
    default:
      return {
        [spec]: `describe('component testing', () => {
  it('has a place to mount in', () => {
    // Call cy.mount() with a component, as ${framework} describes.
    cy.get('[data-cy-root]').should('exist')
  })
})
`,
      }
  }
}

function componentSupport({ component, usesTypeScript, packageName }: Choices): string {
  const { framework, isZoneless } = component!
  const adapter = framework.includes('cypress-ct-')
    ? framework
    : `${packageName}/${framework}${isZoneless ? '-zoneless' : ''}`
  const types = `declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace Cypress {
    interface Chainable {
      mount: typeof mount
    }
  }
}

`
  return `/// <reference types="${packageName}" />
// Runs before each component spec. Import the app's global styles here.
import { mount } from '${adapter}'

${usesTypeScript ? types : ''}Cypress.Commands.add('mount', mount)
`
}

const indexHtml = (framework: string): string => `<!doctype html>
<html>
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Components</title>${framework === 'next' ? '\n    <!-- Next.js adds styles before this. -->\n    <noscript id="__next_css__DO_NOT_USE__"></noscript>' : ''}
  </head>
  <body>
    <div data-cy-root></div>
  </body>
</html>
`

/** Gives editors the types of `cy`, in JavaScript too. */
function typesConfig({ component, packageName }: Choices): string {
  const compilerOptions = {
    target: 'es2022',
    module: 'preserve',
    moduleResolution: 'bundler',
    strict: true,
    skipLibCheck: true,
    jsx: ['react', 'next'].includes(component?.framework ?? '') ? 'react-jsx' : undefined,
    types: [packageName],
  }
  return `${JSON.stringify({ compilerOptions, include: ['.', '../src/**/*.cy.*'] }, null, 2)}\n`
}

/** Texts by their path from the project's root. */
export function scaffold(choices: Choices): Record<string, string> {
  const { e2e, component, usesTypeScript, packageName } = choices
  const ending = usesTypeScript ? 'ts' : 'js'
  const files = {
    [`${packageName}.config.${ending}`]: configText(choices),
    [`cypress/${ending}config.json`]: typesConfig(choices),
  }
  if (e2e) {
    files[`cypress/support/e2e.${ending}`] =
      `/// <reference types="${packageName}" />\n// Runs before each end-to-end spec. Add custom commands here.\nexport {}\n`
    files[`cypress/e2e/first.cy.${ending}`] = e2eSpec(
      'the app',
      e2e.baseUrl ? '/' : e2e.hasIndexHtml ? 'index.html' : undefined,
    )
  }
  if (component) {
    files[`cypress/support/component.${ending}`] = componentSupport(choices)
    files['cypress/support/component-index.html'] = indexHtml(component.framework)
    for (const [name, text] of Object.entries(componentSpecs(component.framework, usesTypeScript)))
      files[`cypress/component/${name}`] = text
  }
  return files
}
