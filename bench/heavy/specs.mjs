// Writes a flow's steps as each runner's users would.
const quote = JSON.stringify

const CYPRESS = {
  click({ selector, text, sends }) {
    const target = text ? `cy.contains(${quote(selector)}, ${quote(text)})` : `cy.get(${quote(selector)})`
    if (!sends) return [`${target}.click()`]
    return [
      `cy.intercept(${quote(sends.method)}, ${quote(sends.path)}).as('sent')`,
      `${target}.click()`,
      `cy.wait('@sent').its('response.statusCode').should('equal', 200)`,
    ]
  },
  type: ({ selector, text }) => [`cy.get(${quote(selector)}).type(${quote(text)}, { delay: 0 })`],
  count: ({ selector, length }) => [`cy.get(${quote(selector)}).should('have.length', ${length})`],
  shows: ({ selector, text }) => [`cy.contains(${quote(selector)}, ${quote(text)}).should('be.visible')`],
  gone: ({ selector }) => [`cy.get(${quote(selector)}).should('not.exist')`],
}

const locator = (selector, text) => `page.locator(${quote(selector)}${text ? `, { hasText: ${quote(text)} }` : ''})`

const PLAYWRIGHT = {
  click({ selector, text, sends }) {
    const click = `await ${locator(selector, text)}.click()`
    if (!sends) return [click]
    const isSent = `response.request().method() === ${quote(sends.method)} && response.url().endsWith(${quote(sends.path)})`
    return [
      `const sent = page.waitForResponse((response) => ${isSent})`,
      click,
      'expect((await sent).status()).toBe(200)',
    ]
  },
  // `fill` is what Playwright's users write, and is quicker than typing. It replaces what the field holds.
  type({ selector, text }, earlier) {
    const typed = earlier.filter((step) => step.kind === 'type' && step.selector === selector).map((step) => step.text)
    return [`await ${locator(selector)}.fill(${quote(typed.join('') + text)})`]
  },
  count: ({ selector, length }) => [`await expect(${locator(selector)}).toHaveCount(${length})`],
  shows: ({ selector, text }) => [`await expect(${locator(selector, text)}).toBeVisible()`],
  gone: ({ selector }) => [`await expect(${locator(selector)}).toHaveCount(0)`],
}

function body(visit, writers, steps) {
  const lines = steps.flatMap((step, index) => writers[step.kind](step, steps.slice(0, index)))
  return [visit, ...lines].map((line) => `  ${line}\n`).join('')
}

const repeat = (tests, write) => Array.from({ length: tests }, (_, index) => write(`test ${index + 1}`)).join('\n')

export function cypressSpec(steps, tests) {
  return repeat(tests, (title) => `it('${title}', () => {\n${body("cy.visit('/')", CYPRESS, steps)}})\n`)
}

export function playwrightSpec(steps, tests) {
  const test = (title) =>
    `test('${title}', async ({ page }) => {\n${body("await page.goto('/')", PLAYWRIGHT, steps)}})\n`
  return `const { expect, test } = require('@playwright/test')\n\n${repeat(tests, test)}`
}
