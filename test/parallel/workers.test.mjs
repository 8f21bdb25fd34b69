test('a new tab can always reach Node, however busy the machine', async () => {
  // A protocol command keeps a tab from being reused.
  const spec = "it('runs', () => void Cypress.automation('remote:debugger:protocol', { command: 'Page.getFrameTree' }))"
  const files = Array.from({ length: 24 }, (_, index) => [`cypress/e2e/${index}.cy.js`, spec])
  const { code, output } = await runProject(makeProject(Object.fromEntries(files)), ['--workers', '4'])
  assert.match(output, /24 passed in 24 specs/)
  assert.equal(code, 0)
})
